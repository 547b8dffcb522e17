package dev.soaptrace.internal.jaxws.streams;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.message.SoapActions;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import org.jspecify.annotations.Nullable;

/**
 * Transport headers as JAX-WS has them: in a map that anyone may have filled with
 * anything.
 */
public final class HeaderMap implements ReceivedHeaders {

	private final Map<?, ?> source;

	private @Nullable Map<String, List<String>> checked;

	public HeaderMap(@Nullable Object source) {
		this.source = (source instanceof Map<?, ?> map) ? map : Map.of();
	}

	/**
	 * A copy of the application's headers, with those of ours that it has not set.
	 */
	@SuppressWarnings("unchecked")
	public static Map<String, List<String>> with(@Nullable Object own, Map<String, String> ours) {
		Map<String, List<String>> all = TransportHeaders.newMap();
		if (own instanceof Map<?, ?> map) {
			map.forEach((name, values) -> {
				if (name instanceof String text) {
					all.put(text, (List<String>) values);
				}
			});
		}
		ours.forEach((name, value) -> all.putIfAbsent(name, new ArrayList<>(List.of(value))));
		return all;
	}

	/**
	 * The action that a request's headers name.
	 */
	public @Nullable String action(boolean soap12, @Nullable String contentType) {
		return soap12 ? SoapActions.in(contentType) : SoapActions.unquote(first("SOAPAction"));
	}

	@Override
	public Map<String, List<String>> all() {
		if (this.checked == null) {
			Map<String, List<String>> all = new LinkedHashMap<>();
			this.source.forEach((name, values) -> {
				if (name instanceof String text && firstOf(values) != null) {
					all.put(text, TransportHeaders.listOf(((List<?>) values).stream().map(String::valueOf).iterator()));
				}
			});
			this.checked = all;
		}
		return this.checked;
	}

	@Override
	public @Nullable String first(String name) {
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
