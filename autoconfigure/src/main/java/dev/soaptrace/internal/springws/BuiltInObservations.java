package dev.soaptrace.internal.springws;

import java.util.List;

import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.observation.SoapObservationConvention;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.observation.SoapClientObservationConvention;
import org.springframework.ws.transport.observation.SoapServerObservationConvention;
import org.springframework.ws.transport.support.WebServiceMessageReceiverObjectSupport;

/**
 * Switches off the observations that Spring WS has from 5.1 on, for an object that we
 * instrument, so that an exchange has one span and one count. Earlier lines lack the
 * methods.
 */
public final class BuiltInObservations {

	private static final boolean PRESENT = ClassUtils.hasMethod(WebServiceTemplate.class, "getObservationRegistry");

	private BuiltInObservations() {
	}

	public static void switchOff(WebServiceTemplate template, Gaps gaps) {
		if (PRESENT) {
			if (template.getObservationRegistry() != ObservationRegistry.NOOP) {
				template.setObservationRegistry(ObservationRegistry.NOOP);
			}
			warnOf(template.getObservationConvention(), gaps);
		}
	}

	public static void switchOff(WebServiceMessageReceiverObjectSupport receiver, Gaps gaps) {
		if (PRESENT) {
			if (receiver.getObservationRegistry() != ObservationRegistry.NOOP) {
				receiver.setObservationRegistry(ObservationRegistry.NOOP);
			}
			warnOf(receiver.getObservationConvention(), gaps);
		}
	}

	/**
	 * Warns of those among the application's conventions that are for the built-in
	 * observations of a side that we instrument.
	 */
	public static void check(List<ObservationConvention<?>> conventions, boolean client, boolean server, Gaps gaps) {
		for (Object convention : PRESENT ? conventions : List.of()) {
			if ((client && convention instanceof SoapClientObservationConvention)
					|| (server && convention instanceof SoapServerObservationConvention)) {
				warnOf(convention, gaps);
			}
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

	private static void warnOf(@Nullable Object convention, Gaps gaps) {
		if (convention != null) {
			gaps.warn("The observation convention " + convention.getClass().getName()
					+ " is not used, because soaptrace replaces Spring WS's own observations. Declare a "
					+ SoapObservationConvention.class.getName() + " bean in its place.");
		}
	}

}
