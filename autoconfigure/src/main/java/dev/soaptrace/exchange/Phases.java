package dev.soaptrace.exchange;

import java.time.Duration;

import org.jspecify.annotations.Nullable;

/**
 * The parts of an exchange's duration. A client has the first three and a server the last
 * three, in this order.
 *
 * @param preparing connecting, marshalling, interceptors and writing the request
 * @param waiting waiting for the reply
 * @param reading reading the reply and handling it, or on the server reading the request
 * @param handling interceptors and the endpoint
 * @param writing writing the reply
 */
public record Phases(@Nullable Duration preparing, @Nullable Duration waiting, @Nullable Duration reading,
		@Nullable Duration handling, @Nullable Duration writing) {
}
