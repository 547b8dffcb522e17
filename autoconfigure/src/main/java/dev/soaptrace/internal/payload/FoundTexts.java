package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;

/**
 * Values of a message, until masking puts texts in their place.
 */
final class FoundTexts {

	private List<Value> values;

	/** How each is written, which cannot be read once the message is masked. */
	private final List<Members.Form> forms;

	/** An array of JSON has several texts. */
	private final List<List<String>> masked;

	FoundTexts(List<Value> values) {
		this.values = values;
		this.forms = new ArrayList<>(values.size());
		values.forEach((value) -> this.forms.add(Members.formOf(value)));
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
	 * Takes a masked text in place of each value.
	 */
	void replaceBy(Iterator<String> texts) {
		for (int i = 0; i < this.values.size(); i++) {
			this.masked.add(this.forms.get(i).texts(texts.next()));
		}
		this.values = List.of();
	}

	void keepFirst(int count) {
		this.values = (count < this.values.size()) ? List.copyOf(this.values.subList(0, count)) : this.values;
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
