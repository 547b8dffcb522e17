package dev.soaptrace.internal.springws;

import java.lang.reflect.Method;

import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.observation.SoapObservationConvention;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * Switches off the observations that Spring WS has from 5.1 on, for an object that we
 * instrument, so that an exchange has one span and one count. Earlier lines lack the
 * methods.
 */
public final class BuiltInObservations {

	private final @Nullable Method getter;

	private final @Nullable Method setter;

	private final @Nullable Method convention;

	public BuiltInObservations(Class<?> type) {
		this.getter = ReflectionUtils.findMethod(type, "getObservationRegistry");
		this.setter = ReflectionUtils.findMethod(type, "setObservationRegistry", ObservationRegistry.class);
		this.convention = ReflectionUtils.findMethod(type, "getObservationConvention");
	}

	public void switchOff(Object owner, Gaps gaps) {
		if (this.getter != null && this.setter != null
				&& ReflectionUtils.invokeMethod(this.getter, owner) != ObservationRegistry.NOOP) {
			ReflectionUtils.invokeMethod(this.setter, owner, ObservationRegistry.NOOP);
		}
		Object unused = (this.convention != null) ? ReflectionUtils.invokeMethod(this.convention, owner) : null;
		if (unused != null) {
			warnOf(unused.getClass(), gaps);
		}
	}

	/**
	 * Warns if a bean is a convention for this side's built-in observations.
	 */
	public void checkBean(Object bean, Gaps gaps) {
		if (this.convention != null && this.convention.getReturnType().isInstance(bean)) {
			warnOf(bean.getClass(), gaps);
		}
	}

	/**
	 * Closes scopes in a template's last interceptor hook. A template opens a scope even
	 * when its observations are off, and after a failure closes it before that hook. The
	 * scopes that were opened inside it must not bring it back.
	 */
	public static void closeInnerScopes(Runnable closer) {
		ObservationRegistry anyRegistry = ObservationRegistry.NOOP;
		Observation.Scope before = anyRegistry.getCurrentObservationScope();
		closer.run();
		Observation.Scope after = anyRegistry.getCurrentObservationScope();
		if (after != null && after.getCurrentObservation().isNoop() && !isWithin(before, after)) {
			anyRegistry.setCurrentObservationScope(before);
		}
	}

	private static boolean isWithin(Observation.@Nullable Scope inner, Observation.Scope outer) {
		while (inner != null && inner != outer) {
			inner = inner.getPreviousObservationScope();
		}
		return inner != null;
	}

	private static void warnOf(Class<?> convention, Gaps gaps) {
		gaps.warn("The observation convention " + convention.getName()
				+ " is not used, because soaptrace replaces Spring WS's own observations. Declare a "
				+ SoapObservationConvention.class.getName() + " bean in its place.");
	}

}
