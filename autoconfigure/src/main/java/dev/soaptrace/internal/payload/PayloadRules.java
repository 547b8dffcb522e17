package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.deciding.Selector;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.PayloadProperties;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.soap.SoapMessageException;

/**
 * The fields and the failures that an application looks for in payloads. Immutable and
 * thread-safe.
 */
public final class PayloadRules {

	private final Map<String, Places> fields = new LinkedHashMap<>();

	private final List<FailureRule> failures = new ArrayList<>();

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
		this.strict = mode == MaskingProperties.Mode.STRICT;
		this.warnings = warnings;
	}

	public boolean isEmpty() {
		return this.fields.isEmpty() && this.failures.isEmpty();
	}

	public boolean hasFailures() {
		return !this.failures.isEmpty();
	}

	public List<Selector> fieldSelectors() {
		return this.fields.values().stream().flatMap((places) -> places.selectors().stream()).toList();
	}

	public Search inRequest() {
		return new Search(List.of(), List.of());
	}

	/**
	 * The search of a reply.
	 * @param known the fields that the request had
	 */
	public Search inReply(@Nullable QName operation, List<String> known) {
		List<FailureRule> rules = new ArrayList<>(this.failures.size());
		for (FailureRule rule : this.failures) {
			if (rule.appliesTo(operation)) {
				rules.add(rule);
			}
		}
		return new Search(known, rules);
	}

	/**
	 * What is sought in one message.
	 */
	public final class Search {

		private final List<String> known;

		private final List<FailureRule> rules;

		private Search(List<String> known, List<FailureRule> rules) {
			this.known = known;
			this.rules = rules;
		}

		public Found in(WebServiceMessage message) {
			try {
				return hasNothing(message) ? Found.NOTHING : in(Outline.of(message));
			}
			catch (SoapMessageException ex) {
				// It is malformed.
				return Found.UNREADABLE;
			}
			catch (RuntimeException ex) {
				// Axiom keeps the start tag of an element whose content it has streamed,
				// and throws when that content is read.
				if (!Envelope.canBeStreamed(message)) {
					throw ex;
				}
				return Found.UNREADABLE;
			}
		}

		private boolean hasNothing(WebServiceMessage message) {
			List<String> names = new ArrayList<>();
			boolean named = true;
			for (Map.Entry<String, Places> field : PayloadRules.this.fields.entrySet()) {
				named &= this.known.contains(field.getKey()) || field.getValue().addElementNames(names);
			}
			for (FailureRule rule : this.rules) {
				named &= rule.when.addElementNames(names);
			}
			Node root = (named && !names.isEmpty()) ? Envelope.domOf(message) : null;
			return named && (names.isEmpty() || (root != null && Glance.findsNone(root, names)));
		}

		/**
		 * Searches the start of a message as it was on the wire.
		 */
		public Found in(@Nullable BodyText body) {
			return (body != null && body.text() != null) ? in(Outline.of(body.text(), body.truncated()))
					: Found.NOTHING;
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

		private Found in(Outline outline) {
			List<String> names = new ArrayList<>();
			List<Match> matches = new ArrayList<>();
			PayloadRules.this.fields.forEach((name, places) -> {
				Match match = this.known.contains(name) ? null
						: places.find(outline, 0, (any) -> outline.hasValue(any) && !any.value().isEmpty());
				if (match != null) {
					names.add(name);
					matches.add(match);
				}
			});
			String refusal = null;
			for (int i = 0; i < this.rules.size() && refusal == null; i++) {
				List<Match> reason = this.rules.get(i).findIn(outline, PayloadRules.this.strict);
				if (reason != null) {
					refusal = this.rules.get(i).name;
					matches.addAll(reason);
				}
			}
			Outline.Coverage coverage = outline.coverage();
			if (coverage == Outline.Coverage.TOO_LARGE) {
				PayloadRules.this.warnings.accept(String.format(Locale.ROOT,
						"A message had more than %,d elements or %,d characters of escaped XML. "
								+ "soaptrace.payload misses fields and failures beyond those.",
						Outline.MAX_ELEMENTS, Outline.MAX_ESCAPED_CHARACTERS));
			}
			return new Found(names, refusal,
					matches.isEmpty() ? (masker) -> List.of() : new Excerpt(outline, matches).detach(),
					coverage == Outline.Coverage.UNREADABLE);
		}

	}

}
