package dev.soaptrace.observation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

import io.micrometer.common.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * A tag with a limit on its distinct values, so that nobody can mint series without end.
 */
final class CappedTag {

	static final String OTHER = "_OTHER";

	private final SoapKeyName name;

	private final AtomicInteger room;

	private final Map<String, KeyValue> known = new ConcurrentHashMap<>();

	private final KeyValue none;

	CappedTag(SoapKeyName name, int cap) {
		this.name = name;
		this.room = new AtomicInteger(cap);
		this.none = name.withValue(KeyValue.NONE_VALUE);
	}

	KeyValue of(@Nullable String value) {
		if (value == null || value.isEmpty()) {
			return this.none;
		}
		KeyValue tag = this.known.get(value);
		if (tag == null && this.room.get() > 0) {
			tag = this.known.computeIfAbsent(value,
					(key) -> (this.room.getAndDecrement() > 0) ? this.name.withValue(key) : null);
		}
		return (tag != null) ? tag : this.name.withValue(OTHER);
	}

}
