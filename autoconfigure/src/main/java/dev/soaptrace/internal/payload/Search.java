package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.WorkLimitException;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * What is sought in one message.
 */
public final class Search {

	/** The most texts of an element's children that make up a reason. */
	private static final int MAX_REASON_TEXTS = 10;

	private final ExchangeMasker masker;

	private final List<FieldRule> fields;

	private final List<FailureRule> rules;

	private final boolean strict;

	private final Consumer<String> warnings;

	Search(ExchangeMasker masker, List<FieldRule> fields, List<FailureRule> rules, boolean strict,
			Consumer<String> warnings) {
		this.masker = masker;
		this.fields = fields;
		this.rules = rules;
		this.strict = strict;
		this.warnings = warnings;
	}

	/**
	 * Searches a parsed message.
	 */
	public Found in(Message message) {
		if (this.rules.isEmpty() && this.fields.isEmpty()) {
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
			Found unread = new Found(null);
			unread.unreadable = true;
			return unread;
		}
		return (this.fields.isEmpty() && Glance.rulesOut(sought(false), root)) ? searched(null) : in(root, true);
	}

	/**
	 * Searches the start of a message as it was on the wire.
	 */
	public Found in(@Nullable BodyText body) {
		XmlNode root = (body != null && body.text() != null) ? TextNode.of(body.text(), body.truncated()) : null;
		return (root != null) ? in(root, false) : Found.NOTHING;
	}

	/**
	 * The same for a message that was streamed, with a warning where its start was not
	 * enough.
	 */
	public Found inStreamed(@Nullable BodyText body) {
		Found found = in(body);
		boolean open = found.fields.size() < this.fields.size() || (!this.rules.isEmpty() && found.refusal() == null);
		if (open && (body == null || body.text() == null || body.truncated() || !body.endsEnvelope()
				|| body.text().contains(MessageFacts.ENCRYPTED.getNamespaceURI()))) {
			this.warnings.accept("A message was streamed, so soaptrace.payload could not search all of it. "
					+ "It finds fields and failures only in the first soaptrace.messages.max-size on the wire, if those are plain text, "
					+ "and none in an asynchronous reply. Raise that size, or with Spring WS use SAAJ messages.");
		}
		return found;
	}

	/**
	 * The last names of the selectors.
	 */
	private List<String> sought(boolean withReasons) {
		List<String> names = new ArrayList<>();
		this.fields.forEach((field) -> field.places().addLastNamesTo(names));
		for (FailureRule rule : this.rules) {
			rule.when.addLastNamesTo(names);
			if (withReasons && rule.reason != null) {
				rule.reason.addLastNamesTo(names);
			}
		}
		return names;
	}

	private Found searched(@Nullable TreeReader message) {
		Found found = new Found(message);
		this.fields.forEach((field) -> found.stages.put(field.uses(), Uses.Stage.SEARCHED));
		this.rules.forEach((rule) -> found.stages.put(rule.uses, Uses.Stage.SEARCHED));
		return found;
	}

	private Found in(XmlNode root, boolean parsed) {
		TreeReader message = this.masker.read(root, sought(true));
		Found found = searched(message);
		try {
			findFields(message.reading(), findRefusal(message.reading(), found), found);
		}
		catch (WorkLimitException ex) {
			warnOfSize();
			found.release();
			return searched(null);
		}
		if (message.coverage() == TreeReader.Coverage.TOO_LARGE) {
			warnOfSize();
		}
		found.unreadable = message.coverage() == TreeReader.Coverage.UNREADABLE;
		found.whole = parsed && !found.unreadable;
		return found;
	}

	/**
	 * The first rule that matches counts, but an element wins over a key. The others are
	 * tried for the report.
	 */
	private @Nullable Refusal findRefusal(Reading message, Found found) {
		Refusal first = null;
		boolean byKey = false;
		for (FailureRule rule : this.rules) {
			Places.Matches answers = rule.answersIn(message);
			Refusal refusal = rule.refusalAmong(answers.all(), message);
			if (refusal == null) {
				found.stages.put(rule.uses, answers.any() ? Uses.Stage.FOUND : Uses.Stage.SEARCHED);
				continue;
			}
			List<Match> reasons = rule.reasonsIn(message);
			Match reason = FailureRule.reasonOf(refusal, reasons);
			Refusal item = refusal.ofAnItem(reason);
			reason = (reason == null && item != refusal) ? FailureRule.reasonOf(item, reasons) : reason;
			found.stages.put(rule.uses, (reason != null) ? Uses.Stage.EXPLAINED : Uses.Stage.MATCHED);
			rule.textsOfAll(reasons, refusal, this.strict).forEach((text) -> found.allReasons.add(text.text()));
			if (first == null || (byKey && !answers.rank().isByKey())) {
				byKey = answers.rank().isByKey();
				first = item;
				found.refusal = rule.name;
				found.position = item.position();
				found.reason = new FoundTexts(
						FailureRule.textsOf((reason != null) ? reason : refusal.match, this.strict)
							.limit(MAX_REASON_TEXTS)
							.toList());
				found.ownReasons = found.reason.values().stream().map(Value::text).toList();

			}
		}
		return first;
	}

	private void findFields(Reading message, @Nullable Refusal refusal, Found found) {
		for (FieldRule field : this.fields) {
			Places.Matches matches = field.places().in(message, Match::hasText);
			if (!matches.all().isEmpty()) {
				found.fields.add(new FoundField(field, matches, refusal));
				found.stages.put(field.uses(), Uses.Stage.MATCHED);
			}
			else if (matches.any()) {
				found.stages.put(field.uses(), Uses.Stage.FOUND);
			}
		}
	}

	private void warnOfSize() {
		this.warnings.accept(String.format(Locale.ROOT,
				"A message had more than %,d elements or %,d characters of escaped XML, or was too complex. "
						+ "soaptrace.payload misses fields and failures beyond those.",
				TreeReader.MAX_ELEMENTS, TreeReader.MAX_ESCAPED_CHARACTERS));
	}

}
