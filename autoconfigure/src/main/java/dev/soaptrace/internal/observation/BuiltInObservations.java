package dev.soaptrace.internal.observation;

import java.lang.reflect.Method;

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

	public BuiltInObservations(Class<?> type) {
		this.getter = ReflectionUtils.findMethod(type, "getObservationRegistry");
		this.setter = ReflectionUtils.findMethod(type, "setObservationRegistry", ObservationRegistry.class);
	}

	public void switchOff(Object owner) {
		if (this.getter != null && this.setter != null
				&& ReflectionUtils.invokeMethod(this.getter, owner) != ObservationRegistry.NOOP) {
			ReflectionUtils.invokeMethod(this.setter, owner, ObservationRegistry.NOOP);
		}
	}

}
