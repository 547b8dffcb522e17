package dev.soaptrace.internal.server;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Knows some of the places where the application receives SOAP.
 */
public interface Receivers {

	List<Receiver> receivers();

	/**
	 * A servlet or another receiver.
	 *
	 * @param name its name
	 * @param transport its transport
	 * @param paths a servlet's mappings
	 * @param problem why it has no channel, if it has none
	 */
	record Receiver(String name, String transport, List<String> paths, @Nullable String problem) {
	}

}
