package dev.soaptrace.internal.settings;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.logging.*} properties.
 *
 * @param level Exchanges to write to the logger 'dev.soaptrace.exchanges': successes at
 * INFO, failures at WARN.
 */
public record LoggingProperties(@DefaultValue("off") Level level) {

	/**
	 * The exchanges that are logged.
	 */
	public enum Level {

		/** No exchange. */
		OFF,

		/** Faults and errors. */
		FAILURES,

		/** Every exchange. */
		ALL

	}

}
