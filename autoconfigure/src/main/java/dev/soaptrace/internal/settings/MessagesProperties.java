package dev.soaptrace.internal.settings;

import java.util.Set;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code soaptrace.messages.*} properties.
 *
 * @param capture Which exchanges have their request and response messages captured.
 * @param levels Forms in which a message is captured: as on the wire (transport), as the
 * application saw it (service), or both.
 * @param maxSize Maximum size captured of each message body. A longer body is truncated.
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
