package dev.soaptrace.internal.jaxws.streams;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Transport headers as JAX-WS has them: in a map that anyone may have filled with
 * anything.
 */
public final class HeaderMap implements ReceivedHeaders {

	private static final int TRACE_ID_END = 35;

	private final Map<?, ?> source;

	private @Nullable Map<String, List<String>> checked;

	public HeaderMap(@Nullable Object source) {
		this.source = (source instanceof Map<?, ?> map) ? map : Map.of();
	}

	/**
	 * A copy of the application's headers, with the rules by which the stack looks a name
	 * up.
	 */
	@SuppressWarnings("unchecked")
	public static Map<String, List<String>> copyOf(@Nullable Object own) {
		return (own instanceof SortedMap<?, ?> sorted) ? new TreeMap<>((SortedMap<String, List<String>>) sorted)
				: new LinkedHashMap<>((own instanceof Map<?, ?> map) ? (Map<String, List<String>>) map : Map.of());
	}

	/**
	 * Adds a header of ours, unless the application has set it.
	 */
	public static void offer(Map<String, List<String>> headers, String name, String value) {
		String own = new HeaderMap(headers).first(name);
		// A route passes on the headers of the request that it serves, which would skip
		// our spans.
		if (own == null || ("traceparent".equals(name) && own.regionMatches(0, value, 0, TRACE_ID_END))) {
			// An interceptor may add to the list.
			List<String> values = new ArrayList<>(1);
			values.add(value);
			if (own != null) {
				headers.keySet().removeIf(name::equalsIgnoreCase);
			}
			headers.put(name, values);
		}
	}

	@Override
	public Map<String, List<String>> all() {
		if (this.checked == null) {
			Map<String, List<String>> all = new LinkedHashMap<>();
			this.source.forEach((name, values) -> {
				if (name instanceof String text && firstOf(values) != null) {
					all.put(text, TransportHeaders.listOf(((List<?>) values).iterator()));
				}
			});
			this.checked = all;
		}
		return this.checked;
	}

	@Override
	public @Nullable String first(String name) {
		if (this.source instanceof TreeMap<?, ?> sorted && sorted.comparator() == String.CASE_INSENSITIVE_ORDER) {
			return firstOf(sorted.get(name));
		}
		for (Map.Entry<?, ?> header : this.source.entrySet()) {
			if (header.getKey() instanceof String text && text.equalsIgnoreCase(name)) {
				return firstOf(header.getValue());
			}
		}
		return null;
	}

	private static @Nullable String firstOf(@Nullable Object values) {
		return (values instanceof List<?> list && !list.isEmpty() && list.get(0) != null) ? list.get(0).toString()
				: null;
	}

}
