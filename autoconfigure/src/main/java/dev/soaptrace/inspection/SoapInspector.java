package dev.soaptrace.inspection;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Runs on every call that the application makes or serves. Declare it as a bean.
 * <p>
 * Inspectors run next to the application's code: on the client before its interceptors,
 * on the server after them. So they see plain messages, what they add gets signed, and on
 * the server the caller is authenticated. {@link #before} runs in the order of
 * {@link org.springframework.core.annotation.Order}, {@link #after} in reverse.
 * <p>
 * An inspector is business logic: what it throws fails the call, and it runs for
 * operations that are excluded from telemetry too.
 *
 * @param <T> what {@link #before} returns and {@link #after} receives
 */
public interface SoapInspector<T> {

	/**
	 * Limits this inspector, for example to a side or to operations.
	 * @param call the call, before any hook has run for this inspector
	 * @return whether to run the hooks
	 */
	default boolean appliesTo(SoapCall call) {
		return true;
	}

	/**
	 * Runs before the request is sent, or before the endpoint is invoked.
	 * @param call the call
	 * @return what to hand to {@link #after}
	 * @throws SoapCallRefusedException to refuse the call with a fault
	 * @throws Exception to fail the call
	 */
	default @Nullable T before(SoapCall call) throws Exception {
		return null;
	}

	/**
	 * Runs once if {@link #before} returned: after the reply, fault or failure, or after
	 * a one-way message.
	 * @param call the call
	 * @param state what {@link #before} returned
	 * @throws SoapCallRefusedException to replace the reply with a fault
	 * @throws Exception to fail the call
	 */
	default void after(SoapCall call, @Nullable T state) throws Exception {
	}

	/**
	 * Runs once at start-up, before requests are accepted.
	 * @param operations all that the application serves
	 * @throws Exception to stop the start; its message is the reason
	 */
	default void validate(List<EndpointOperation> operations) throws Exception {
	}

}
