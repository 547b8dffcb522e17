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

import org.springframework.util.StringUtils;

/**
 * What is sought in one message.
 */
public final class Search {

	/** How many elements are read beyond a field, at least. */
	private static final int AROUND_A_FIELD = 200;

	/**
	 * How many elements are read before the first look. Most fields are near the start.
	 */
	private static final int FIRST_ROUND = 64;

	private static final Found UNREADABLE = new Found(null, List.of(), null, List.of(), true, false);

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
			return UNREADABLE;
		}
		return (this.fields.isEmpty() && Glance.rulesOut(this.rules, root)) ? Found.NOTHING : in(root, true);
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
		boolean open = found.fields().size() < this.fields.size() || (!this.rules.isEmpty() && found.refusal() == null);
		if (open && (body == null || body.text() == null || body.truncated() || !body.endsEnvelope()
				|| body.text().contains(MessageFacts.ENCRYPTED.getNamespaceURI()))) {
			this.warnings.accept("A message was streamed, so soaptrace.payload could not search all of it. "
					+ "It finds fields and failures only in the first soaptrace.messages.max-size on the wire, if those are plain text, "
					+ "and none in an asynchronous reply. " + "Raise that size, or use SAAJ messages.");
		}
		return found;
	}

	/**
	 * Reads more and more of a message, until all fields are found. Only its end can show
	 * that it is no refusal.
	 */
	private Found in(XmlNode root, boolean parsed) {
		List<String> sought = new ArrayList<>();
		TreeReader message = this.masker.read(root, sought);
		List<String> names = new ArrayList<>(this.fields.size());
		List<Value> values = new ArrayList<>(this.fields.size());
		try {
			int more = FIRST_ROUND;
			do {
				nameWhatIsMissing(names, sought);
				message = message.readElements(more);
				findFields(message.reading(), names, values);
				more *= 8;
			}
			while (!message.hasEnded() && (names.size() < this.fields.size() || !this.rules.isEmpty()));
			if (!message.hasEnded()) {
				sought.clear();
				message = readOnBeyond(values, message);
				if (message.reading().hasReferences()) {
					findFields(message.reading(), names, values);
				}
			}
			return withRefusal(message, names, values, parsed);
		}
		catch (WorkLimitException ex) {
			warnOfSize();
			return Found.NOTHING;
		}
		finally {
			message.stop();
		}
	}

	private void findFields(Reading message, List<String> names, List<Value> values) {
		names.clear();
		values.clear();
		for (FieldRule field : this.fields) {
			Value value = field.firstIn(message);
			if (value != null) {
				names.add(field.name());
				values.add(value);
			}
		}
	}

	private void nameWhatIsMissing(List<String> found, List<String> names) {
		names.clear();
		for (FailureRule rule : this.rules) {
			rule.addLastNamesTo(names);
		}
		for (FieldRule field : this.fields) {
			if (!found.contains(field.name())) {
				field.places().addLastNamesTo(names);
			}
		}
	}

	/**
	 * Masking judges a value by its neighbours, and by the secrets that it repeats. A
	 * sentence may quote one from far away.
	 */
	private static TreeReader readOnBeyond(List<Value> values, TreeReader message) {
		boolean sentence = values.stream().anyMatch((value) -> StringUtils.containsWhitespace(value.text()));
		TreeReader around = message.readElements(AROUND_A_FIELD);
		return sentence ? around.readForSecrets() : around;
	}

	private Found withRefusal(TreeReader message, List<String> names, List<Value> values, boolean parsed) {
		String refusal = null;
		for (int i = 0; i < this.rules.size() && refusal == null; i++) {
			List<Value> reason = this.rules.get(i).findIn(message.reading(), this.strict);
			if (reason != null) {
				refusal = this.rules.get(i).name;
				values.addAll(reason);
			}
		}
		boolean open = !this.rules.isEmpty() || names.size() < this.fields.size();
		boolean unreadable = message.coverage() == TreeReader.Coverage.UNREADABLE;
		if (open && message.coverage() == TreeReader.Coverage.TOO_LARGE) {
			warnOfSize();
		}
		return new Found(message, names, refusal, values, open && unreadable,
				parsed && message.hasEnded() && !unreadable);
	}

	private void warnOfSize() {
		this.warnings.accept(String.format(Locale.ROOT,
				"A message had more than %,d elements or %,d characters of escaped XML, or was too complex. "
						+ "soaptrace.payload misses fields and failures beyond those.",
				TreeReader.MAX_ELEMENTS, TreeReader.MAX_ESCAPED_CHARACTERS));
	}

}
