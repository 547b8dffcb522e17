package dev.soaptrace.internal.observation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

import dev.soaptrace.observation.SoapObservationContext;
import io.micrometer.common.KeyValue;
import io.micrometer.common.KeyValues;
import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps key values sorted, as conventions give them and handlers ask for them.
 * Micrometer's context puts them in hash maps and sorts them again for each handler,
 * which is a good part of the cost of an observation.
 */
abstract class SortedTagsContext extends SoapObservationContext {

	private final AtomicReference<KeyValues> low = new AtomicReference<>(KeyValues.empty());

	private final AtomicReference<KeyValues> high = new AtomicReference<>(KeyValues.empty());

	@Override
	public KeyValues getLowCardinalityKeyValues() {
		return Objects.requireNonNull(this.low.get());
	}

	@Override
	public KeyValues getHighCardinalityKeyValues() {
		return Objects.requireNonNull(this.high.get());
	}

	@Override
	public @Nullable KeyValue getLowCardinalityKeyValue(String key) {
		return find(getLowCardinalityKeyValues(), key);
	}

	@Override
	public @Nullable KeyValue getHighCardinalityKeyValue(String key) {
		return find(getHighCardinalityKeyValues(), key);
	}

	@Override
	public Observation.Context addLowCardinalityKeyValues(KeyValues values) {
		return add(this.low, values);
	}

	@Override
	public Observation.Context addHighCardinalityKeyValues(KeyValues values) {
		return add(this.high, values);
	}

	@Override
	public Observation.Context addLowCardinalityKeyValue(KeyValue value) {
		return add(this.low, KeyValues.of(value));
	}

	@Override
	public Observation.Context addHighCardinalityKeyValue(KeyValue value) {
		return add(this.high, KeyValues.of(value));
	}

	@Override
	public Observation.Context removeLowCardinalityKeyValue(String key) {
		return remove(this.low, key);
	}

	@Override
	public Observation.Context removeHighCardinalityKeyValue(String key) {
		return remove(this.high, key);
	}

	private Observation.Context add(AtomicReference<KeyValues> target, KeyValues values) {
		if (!target.compareAndSet(KeyValues.empty(), values)) {
			target.updateAndGet((present) -> present.and(values));
		}
		return this;
	}

	private Observation.Context remove(AtomicReference<KeyValues> target, String key) {
		target.updateAndGet(
				(present) -> KeyValues.of(present.stream().filter((value) -> !value.getKey().equals(key)).toList()));
		return this;
	}

	private static @Nullable KeyValue find(KeyValues values, String key) {
		return values.stream().filter((value) -> value.getKey().equals(key)).findFirst().orElse(null);
	}

}
