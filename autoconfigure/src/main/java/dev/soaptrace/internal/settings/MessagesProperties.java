package dev.soaptrace.internal.settings;

import java.util.Set;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code soaptrace.messages.*} properties.
 *
 * @param capture Exchanges whose messages are kept.
 * @param levels Forms in which a message is kept.
 * @param maxSize Most that is kept of each body.
 * @param allowRuntimeChange Whether a POST to the soaptraces endpoint may change the
 * capture for a limited time.
 */
public record MessagesProperties(@DefaultValue("none") Capture capture, @DefaultValue("transport") Set<Level> levels,
		@DefaultValue("16KB") DataSize maxSize, @DefaultValue("false") boolean allowRuntimeChange) {

	public MessagesProperties {
		BadPropertyException.check(!levels.isEmpty(), "soaptrace.messages.levels",
				"it must name transport, service or both");
		BadPropertyException.check(maxSize.toBytes() > 0 && maxSize.compareTo(DataSize.ofMegabytes(256)) <= 0,
				"soaptrace.messages.max-size", "it must be between 1B and 256MB");
	}

	/**
	 * The exchanges whose messages are kept.
	 */
	public enum Capture {

		/** No exchange. */
		NONE,

		/** Faults and errors. */
		FAILURES,

		/** Every exchange. */
		ALL

	}

	/**
	 * A form in which a message is kept.
	 */
	public enum Level {

		/** As on the wire. */
		TRANSPORT,

		/** As the application saw it: before signing or encryption, after decryption. */
		SERVICE

	}

}
