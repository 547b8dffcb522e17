package dev.soaptrace.exchange;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Immutable copies that, unlike {@link Map#copyOf}, keep their order.
 */
final class OrderedMaps {

	private OrderedMaps() {
	}

	static <V> Map<String, V> copyOf(Map<String, V> map) {
		return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
	}

}
