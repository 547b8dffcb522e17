package dev.soaptrace.internal.addressing;

import dev.soaptrace.internal.recording.ExchangeDraft;
import org.jspecify.annotations.Nullable;

/**
 * The request that the current thread is serving. Spring WS gives the sender of an
 * out-of-band reply nothing but an address, and that reply may echo the request's
 * secrets.
 */
public final class ServedRequest {

	private static final ThreadLocal<@Nullable ExchangeDraft> current = new ThreadLocal<>();

	private ServedRequest() {
	}

	public static @Nullable ExchangeDraft current() {
		return current.get();
	}

	/**
	 * Sets the thread's request.
	 * @return the one before, to be put back
	 */
	public static @Nullable ExchangeDraft swap(@Nullable ExchangeDraft draft) {
		ExchangeDraft outer = current.get();
		current.set(draft);
		return outer;
	}

}
