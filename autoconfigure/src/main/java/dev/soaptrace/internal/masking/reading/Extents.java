package dev.soaptrace.internal.masking.reading;

import java.util.List;
import java.util.Objects;

/**
 * Tells how far a value may reach where the text is malformed. That is further than the
 * reader's best guess, and is worked out only for a value that must be hidden.
 */
public final class Extents {

	private Extents() {
	}

	/**
	 * All that may be the content of a value.
	 */
	public static Range contentOf(Value value, Reading reading) {
		if (value.kind() != ValueKind.ELEMENT || value.isSound()
				|| value.layer().text().startsWith("/>", value.start() - 2)) {
			return value.range();
		}
		int end = endTag(value);
		reading.spend(end - value.start());
		return new Range(value.layer(), value.start(), end);
	}

	/**
	 * A value with all that follows it on its line, as a header has when it is quoted in
	 * text.
	 */
	public static Range restOfLine(Value value, Reading reading) {
		String text = value.layer().text();
		int end = Markup.find(text, '\n', value.start(), Objects.requireNonNull(value.parent()).end());
		reading.spend(end - value.start());
		return new Range(value.layer(), value.start(), Markup.trimEnd(text, value.start(), end));
	}

	/**
	 * Finds the parts that may belong to a value only because the text is malformed.
	 */
	public static void addDamageOf(Value value, Range content, List<Range> damage) {
		String text = value.layer().text();
		if (value.kind() == ValueKind.END_TAG) {
			damage.add(content);
		}
		else if (value.kind() == ValueKind.ATTRIBUTE && value.has(Tree.IRREGULAR)) {
			// Without sound quotes nothing tells where it ends.
			damage.add(new Range(value.layer(), value.start(), text.length()));
		}
		else if (value.kind() == ValueKind.ELEMENT && !value.isSound()) {
			if (value.has(Tree.IRREGULAR)) {
				damage.add(new Range(value.layer(), value.tagStart() + 1 + value.name().text().length(),
						(text.charAt(value.start() - 1) == '>') ? value.start() - 1 : value.start()));
			}
			if (content.end() == text.length() && !value.layer().cut) {
				damage.add(content);
			}
		}
	}

	/** Only tags of the same name count, so no other stray tag ends the element early. */
	private static int endTag(Value element) {
		String text = element.layer().text();
		Tag tag = new Tag(text);
		int open = 1;
		int at = Markup.nextTag(text, element.start());
		while (at < text.length()) {
			int next = at + 2;
			if (text.charAt(at + 1) == '/') {
				int nameEnd = Markup.nameEnd(text, next);
				if (element.name().isAt(text, next, nameEnd) && Markup.endTagEnd(text, nameEnd) > nameEnd
						&& --open == 0) {
					return at;
				}
			}
			else if (text.charAt(at + 1) != '!') {
				tag.read(at);
				if (tag.openQuote) {
					break;
				}
				open += (!tag.selfClosing && tag.name.text().equals(element.name().text())) ? 1 : 0;
				next = tag.end;
			}
			at = Markup.nextTag(text, next);
		}
		return text.length();
	}

}
