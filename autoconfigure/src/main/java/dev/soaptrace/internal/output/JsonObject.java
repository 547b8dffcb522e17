package dev.soaptrace.internal.output;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.json.JsonWriter;

/**
 * Builds a JSON object from plain values, so that its shape depends on no JSON library
 * and on none of the application's settings. Absent values are left out.
 */
public final class JsonObject {

	private final Map<String, Object> members = new LinkedHashMap<>();

	public JsonObject put(String name, @Nullable Object value) {
		if (value instanceof JsonObject nested) {
			this.members.put(name, nested.members);
		}
		else if (value instanceof Enum || value instanceof Duration || value instanceof Instant) {
			this.members.put(name, value.toString());
		}
		else if (value != null) {
			this.members.put(name, value);
		}
		return this;
	}

	public JsonObject putAll(Map<String, ?> values) {
		values.forEach(this::put);
		return this;
	}

	public <T> JsonObject put(String name, @Nullable T value, Function<T, JsonObject> shape) {
		return put(name, (value != null) ? shape.apply(value) : null);
	}

	public <T> JsonObject putEach(String name, List<T> values, Function<T, JsonObject> shape) {
		return put(name, values.stream().map(shape).map(JsonObject::toMap).toList());
	}

	public String toJson() {
		return JsonWriter.standard().writeToString(this.members);
	}

	public Map<String, Object> toMap() {
		return this.members;
	}

}
