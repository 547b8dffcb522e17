package dev.soaptrace.internal.observation;

import dev.soaptrace.observation.SoapObservationContext;
import dev.soaptrace.observation.SoapObservationConvention;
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

	private KeyValues low = KeyValues.empty();

	private KeyValues high = KeyValues.empty();

	/** What the default convention gave at the start. */
	private @Nullable KeyValues lowAtStart;

	private @Nullable SoapObservationConvention highToCome;

	/**
	 * Takes the tags of the default convention, which has the same keys at the start and
	 * at the stop. Unless others were added in between, there is nothing to merge.
	 * @return those that still have to be added
	 */
	synchronized KeyValues replaceLowCardinalityKeyValues(KeyValues values) {
		if (this.low != KeyValues.empty() && this.low != this.lowAtStart) {
			return values;
		}
		this.low = values;
		this.lowAtStart = values;
		return KeyValues.empty();
	}

	synchronized void addHighCardinalityKeyValuesLater(SoapObservationConvention convention) {
		this.highToCome = convention;
	}

	@Override
	public synchronized KeyValues getLowCardinalityKeyValues() {
		return this.low;
	}

	@Override
	public synchronized KeyValues getHighCardinalityKeyValues() {
		SoapObservationConvention convention = this.highToCome;
		if (convention != null) {
			this.highToCome = null;
			this.high = and(this.high, convention.getHighCardinalityKeyValues(this));
		}
		return this.high;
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
	public synchronized Observation.Context addLowCardinalityKeyValues(KeyValues values) {
		this.low = and(this.low, values);
		return this;
	}

	@Override
	public synchronized Observation.Context addHighCardinalityKeyValues(KeyValues values) {
		if (values != KeyValues.empty()) {
			this.high = and(getHighCardinalityKeyValues(), values);
		}
		return this;
	}

	@Override
	public Observation.Context addLowCardinalityKeyValue(KeyValue value) {
		return addLowCardinalityKeyValues(KeyValues.of(value));
	}

	@Override
	public Observation.Context addHighCardinalityKeyValue(KeyValue value) {
		return addHighCardinalityKeyValues(KeyValues.of(value));
	}

	@Override
	public synchronized Observation.Context removeLowCardinalityKeyValue(String key) {
		this.low = without(this.low, key);
		return this;
	}

	@Override
	public synchronized Observation.Context removeHighCardinalityKeyValue(String key) {
		this.high = without(getHighCardinalityKeyValues(), key);
		return this;
	}

	private static KeyValues and(KeyValues present, KeyValues more) {
		return (present == KeyValues.empty()) ? more : (more == KeyValues.empty()) ? present : present.and(more);
	}

	private static KeyValues without(KeyValues values, String key) {
		return KeyValues.of(values.stream().filter((value) -> !value.getKey().equals(key)).toList());
	}

	private static @Nullable KeyValue find(KeyValues values, String key) {
		return values.stream().filter((value) -> value.getKey().equals(key)).findFirst().orElse(null);
	}

}
