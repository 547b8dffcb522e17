package dev.soaptrace.internal.settings;

import java.time.Duration;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.async-replies.*} properties.
 *
 * @param enabled Whether a call with a WS-Addressing ReplyTo stays pending until its
 * reply reaches this instance.
 * @param timeout Time to wait for an asynchronous reply before the call ends as an error.
 * @param maxPending Maximum number of calls that may wait for an asynchronous reply.
 * Further calls are recorded as one-way.
 */
public record AsyncRepliesProperties(@DefaultValue("false") boolean enabled, @DefaultValue("60s") Duration timeout,
		@DefaultValue("1000") int maxPending) {

	public AsyncRepliesProperties {
		BadPropertyException.check(timeout.toMillis() > 0, "soaptrace.async-replies.timeout", "it must be positive");
		BadPropertyException.check(maxPending > 0, "soaptrace.async-replies.max-pending", "it must be positive");
	}

}
