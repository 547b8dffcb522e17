package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.WorkLimitException;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.PayloadProperties;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The fields and the failures that an application looks for in payloads. Immutable and
 * thread-safe.
 */
public final class PayloadRules {

	/** How many elements are read beyond a field, at least. */
	private static final int AROUND_A_FIELD = 200;

	/**
	 * How many elements are read before the first look. Most fields are near the start,
	 * where the reader passes nothing over.
	 */
	private static final int FIRST_ROUND = 64;

	private static final Found UNREADABLE = new Found(null, List.of(), null, List.of(), true, false);

	private final Map<String, Places> fields = new LinkedHashMap<>();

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
			this.fields.put(name, Places.parse(property, selectors));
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
		return this.fields.values().stream().flatMap((places) -> places.selectors().stream()).toList();
	}

	public Search inRequest(ExchangeMasker masker) {
		return new Search(masker, List.of(), List.of());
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
		return new Search(masker, known, rules);
	}

	/**
	 * What is sought in one message.
	 */
	public final class Search {

		private final ExchangeMasker masker;

		private final List<String> known;

		private final List<FailureRule> rules;

		private Search(ExchangeMasker masker, List<String> known, List<FailureRule> rules) {
			this.masker = masker;
			this.known = known;
			this.rules = rules;
		}

		/**
		 * Searches a parsed message.
		 */
		public Found in(Message message) {
			boolean lacksFields = this.known.size() < PayloadRules.this.fields.size();
			if (this.rules.isEmpty() && !lacksFields) {
				return Found.NOTHING;
			}
			XmlNode root;
			try {
				root = message.root();
			}
			catch (RuntimeException ex) {
				// It is malformed.
				root = null;
			}
			if (root == null) {
				return UNREADABLE;
			}
			return (!lacksFields && Glance.rulesOut(this.rules, root)) ? Found.NOTHING : in(root, true);
		}

		/**
		 * Searches the start of a message as it was on the wire.
		 */
		public Found in(@Nullable BodyText body) {
			XmlNode root = (body != null && body.text() != null) ? TextNode.of(body.text(), body.truncated()) : null;
			return (root != null) ? in(root, false) : Found.NOTHING;
		}

		/**
		 * The same for a message that was streamed, with a warning where its start was
		 * not enough.
		 */
		public Found inStreamed(@Nullable BodyText body) {
			Found found = in(body);
			boolean open = found.fields().size() + this.known.size() < PayloadRules.this.fields.size()
					|| (!this.rules.isEmpty() && found.refusal() == null);
			if (open && (body == null || body.text() == null || body.truncated() || !body.endsEnvelope()
					|| body.text().contains(MessageFacts.ENCRYPTED.getNamespaceURI()))) {
				PayloadRules.this.warnings
					.accept("A message was streamed, so soaptrace.payload could not search all of it. "
							+ "It finds fields and failures only in the first soaptrace.messages.max-size on the wire, if those are plain text, "
							+ "and none in an asynchronous reply. " + "Raise that size, or use SAAJ messages.");
			}
			return found;
		}

		/**
		 * Reads more and more of a message, until all fields are found. Only its end can
		 * show that it is no refusal.
		 */
		private Found in(XmlNode root, boolean parsed) {
			Set<String> sought = new HashSet<>(0);
			TreeReader message = this.masker.read(root, sought);
			Map<String, Value> values = new LinkedHashMap<>();
			int more = FIRST_ROUND;
			try {
				while (!(findFields(message.readElements(more).reading(), values) && this.rules.isEmpty())
						&& !message.hasEnded()) {
					nameWhatIsMissing(values.keySet(), sought);
					more *= 8;
				}
				readOnBeyond(values.values(), message);
				return withRefusal(message, values, parsed);
			}
			catch (WorkLimitException ex) {
				warnOfSize();
				return Found.NOTHING;
			}
			finally {
				message.stop();
			}
		}

		private void nameWhatIsMissing(Set<String> found, Set<String> names) {
			names.clear();
			this.rules.forEach((rule) -> rule.addLastNamesTo(names));
			PayloadRules.this.fields.forEach((name, places) -> {
				if (!found.contains(name) && !this.known.contains(name)) {
					places.addLastNamesTo(names);
				}
			});
		}

		/**
		 * Finds the first value of each field that is not blank, and tells whether each
		 * has one.
		 */
		private boolean findFields(Reading message, Map<String, Value> values) {
			values.clear();
			PayloadRules.this.fields.forEach((name, places) -> {
				for (Match match : this.known.contains(name) ? List.<Match>of() : places.in(message)) {
					if (match.hasValue() && !match.value().text().isEmpty()) {
						values.put(name, match.value());
						return;
					}
				}
			});
			return values.size() + this.known.size() == PayloadRules.this.fields.size();
		}

		/**
		 * Masking judges a value by its neighbours, and by the secrets that it repeats. A
		 * sentence may quote one from far away.
		 */
		private static void readOnBeyond(Collection<Value> values, TreeReader message) {
			if (!message.hasEnded()) {
				message.readElements(AROUND_A_FIELD);
				if (values.stream().anyMatch((value) -> StringUtils.containsWhitespace(value.text()))) {
					message.readForSecrets();
				}
			}
		}

		private Found withRefusal(TreeReader message, Map<String, Value> fields, boolean parsed) {
			List<Value> values = new ArrayList<>(fields.values());
			String refusal = null;
			for (int i = 0; i < this.rules.size() && refusal == null; i++) {
				List<Value> reason = this.rules.get(i).findIn(message.reading(), PayloadRules.this.strict);
				if (reason != null) {
					refusal = this.rules.get(i).name;
					values.addAll(reason);
				}
			}
			boolean open = !this.rules.isEmpty() || fields.size() + this.known.size() < PayloadRules.this.fields.size();
			boolean unreadable = message.coverage() == TreeReader.Coverage.UNREADABLE;
			if (open && message.coverage() == TreeReader.Coverage.TOO_LARGE) {
				warnOfSize();
			}
			return new Found(message, List.copyOf(fields.keySet()), refusal, values, open && unreadable,
					parsed && message.hasEnded() && !unreadable);
		}

		private void warnOfSize() {
			PayloadRules.this.warnings.accept(String.format(Locale.ROOT,
					"A message had more than %,d elements or %,d characters of escaped XML, or was too complex. "
							+ "soaptrace.payload misses fields and failures beyond those.",
					TreeReader.MAX_ELEMENTS, TreeReader.MAX_ESCAPED_CHARACTERS));
		}

	}

}
