package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.PayloadProperties;
import org.jspecify.annotations.Nullable;

/**
 * The fields and the failures that an application looks for in payloads. Immutable and
 * thread-safe.
 */
public final class PayloadRules {

	private final List<FieldRule> fields = new ArrayList<>();

	private final List<FailureRule> failures = new ArrayList<>();

	private final boolean empty;

	private final boolean strict;

	private final Consumer<String> warnings;

	/**
	 * Checks the properties.
	 * @param warnings is told, each time, where a message could not be searched in full
	 */
	public PayloadRules(PayloadProperties properties, MaskingProperties.Mode mode, Fields serverFields,
			Consumer<String> warnings) {
		properties.fields().forEach((name, selectors) -> {
			String property = "soaptrace.payload.fields." + name;
			serverFields.checkOther(property, name);
			BadPropertyException.check(!selectors.isEmpty(), property, "it needs a selector, such as [orderId]");
			this.fields.add(new FieldRule(name, Places.parse(property, selectors)));
		});
		properties.failures().forEach((name, rule) -> this.failures.add(new FailureRule(name, rule)));
		this.empty = this.fields.isEmpty() && this.failures.isEmpty();
		this.strict = mode == MaskingProperties.Mode.STRICT;
		this.warnings = warnings;
	}

	public boolean isEmpty() {
		return this.empty;
	}

	public boolean hasFailures() {
		return !this.failures.isEmpty();
	}

	public List<Selector> fieldSelectors() {
		return this.fields.stream().flatMap((field) -> field.places().selectors().stream()).toList();
	}

	public Search inRequest(ExchangeMasker masker) {
		return new Search(masker, this.fields, List.of(), this.strict, this.warnings);
	}

	/**
	 * The search of a reply.
	 * @param known the fields that the request had
	 */
	public Search inReply(ExchangeMasker masker, @Nullable QName operation, List<String> known) {
		List<FailureRule> rules = new ArrayList<>(this.failures.size());
		for (FailureRule rule : this.failures) {
			if (rule.appliesTo(operation)) {
				rules.add(rule);
			}
		}
		List<FieldRule> missing = new ArrayList<>(this.fields.size());
		for (FieldRule field : this.fields) {
			if (!known.contains(field.name())) {
				missing.add(field);
			}
		}
		return new Search(masker, missing, rules, this.strict, this.warnings);
	}

}
