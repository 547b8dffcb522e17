package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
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
	 * @param warnings is told of a doubtful value, and each time that a message could not
	 * be searched in full
	 */
	public PayloadRules(PayloadProperties properties, MaskingProperties.Mode mode, Fields serverFields,
			Consumer<String> warnings) {
		properties.fields().forEach((name, selectors) -> {
			String property = "soaptrace.payload.fields." + name;
			serverFields.checkOther(property, name);
			BadPropertyException.check(!selectors.isEmpty(), property, "it needs a selector, such as [orderId]");
			this.fields.add(new FieldRule(name, Places.parse(property, selectors), new Uses()));
		});
		properties.failures().forEach((name, rule) -> this.failures.add(new FailureRule(name, rule, warnings)));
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
	 */
	public Search inReply(ExchangeMasker masker, @Nullable QName operation) {
		List<FailureRule> rules = new ArrayList<>(this.failures.size());
		for (FailureRule rule : this.failures) {
			if (rule.appliesTo(operation)) {
				rules.add(rule);
			}
		}
		return new Search(masker, this.fields, rules, this.strict, this.warnings);
	}

	/**
	 * The fields of an exchange.
	 * @param request what was found there, masked
	 * @param reply the same, or released if it adds nothing
	 * @param fault the SOAP fault, unmasked
	 * @param finish makes a value ready for the record
	 */
	public List<FieldValues> valuesIn(Found request, Found reply, @Nullable Fault fault, UnaryOperator<String> finish) {
		List<FieldValues> found = new ArrayList<>(this.fields.size());
		for (FieldRule rule : this.fields) {
			FieldValues values = FieldValues.of(rule, request, reply, fault);
			if (values != null) {
				if (values.all().size() > FieldValues.MAX) {
					this.warnings.accept("An exchange had more than " + FieldValues.MAX
							+ " values for soaptrace.payload.fields." + rule.name() + ". The others do not find it.");
				}
				found.add(values.forTheRecord(finish));
			}
		}
		return found;
	}

	/**
	 * Counts what the rules made of an exchange.
	 */
	public void count(Found request, Found reply) {
		for (FieldRule field : this.fields) {
			count(field.uses(), request, reply);
		}
		for (FailureRule failure : this.failures) {
			count(failure.uses, request, reply);
		}
	}

	private static void count(Uses uses, Found request, Found reply) {
		Uses.Stage first = request.stages.get(uses);
		Uses.Stage second = reply.stages.get(uses);
		Uses.Stage furthest = (first == null || (second != null && second.compareTo(first) > 0)) ? second : first;
		if (furthest != null) {
			uses.add(furthest);
		}
	}

	public List<RuleUsage> usage() {
		return Stream
			.concat(this.fields.stream()
				.map((field) -> RuleUsage.of(field.name(), RuleUsage.Kind.FIELD, field.places(), field.uses(), false)),
					this.failures.stream()
						.map((rule) -> RuleUsage.of(rule.name, RuleUsage.Kind.FAILURE, rule.when, rule.uses,
								rule.reason != null)))
			.toList();
	}

}
