package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;

/**
 * Values of a message, until masking puts texts in their place.
 */
final class FoundTexts {

	private List<Value> values;

	/** An array of JSON has several texts. */
	private final List<List<String>> masked;

	FoundTexts(List<Value> values) {
		this.values = values;
		this.masked = new ArrayList<>(values.size());
	}

	/**
	 * The values, or none once they are masked.
	 */
	List<Value> values() {
		return this.values;
	}

	/**
	 * Their texts as they stand in the message, or none once they are masked.
	 */
	List<String> unmasked() {
		List<String> all = new ArrayList<>(this.values.size());
		this.values.forEach((value) -> all.addAll(Members.textsOf(value)));
		return all;
	}

	/**
	 * Notes how each is written, while the message can still be read.
	 * @return what takes a masked text for each
	 */
	Consumer<Iterator<String>> replacer() {
		List<Members.Form> forms = new ArrayList<>(this.values.size());
		this.values.forEach((value) -> forms.add(Members.formOf(value)));
		this.values = List.of();
		return (texts) -> forms.forEach((form) -> this.masked.add(form.texts(texts.next())));
	}

	void keepFirst(int count) {
		this.values = this.values.subList(0, Math.min(count, this.values.size()));
	}

	@Nullable String maskedAt(int index) {
		return (index >= 0 && index < this.masked.size()) ? CollectionUtils.firstElement(this.masked.get(index)) : null;
	}

	List<String> masked() {
		List<String> all = new ArrayList<>(this.masked.size());
		this.masked.forEach(all::addAll);
		return all;
	}

}
