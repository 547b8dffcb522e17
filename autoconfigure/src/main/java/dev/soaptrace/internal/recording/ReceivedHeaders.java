package dev.soaptrace.internal.recording;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import dev.soaptrace.internal.message.TransportHeaders;
import org.jspecify.annotations.Nullable;

/**
 * The transport headers that came with a server's request or with a client's reply.
 * Reading them causes no I/O, and never throws.
 */
public interface ReceivedHeaders {

	/** Where there is no message yet, or no transport. */
	ReceivedHeaders NONE = Map::of;

	Map<String, List<String>> all();

	/**
	 * At least those with some names. A transport can spare itself the others.
	 */
	default Map<String, List<String>> named(Predicate<String> wanted) {
		return all();
	}

	/**
	 * The first value of a header, under any spelling that the transport gives its name.
	 */
	default @Nullable String first(String name) {
		return TransportHeaders.first(all(), name);
	}

}
