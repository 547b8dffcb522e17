package dev.soaptrace.internal.payload;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.deciding.Finding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The values found in a message, copied as XML together with the elements around them.
 * Masking judges a value by its parents, its neighbours and the secrets that it repeats,
 * so masking it alone could show what the masked message hides.
 */
final class Excerpt {

	/**
	 * How many siblings are taken on each side of a value: as many as masking looks at.
	 */
	private static final int SIBLINGS = 10;

	/**
	 * How many elements are taken on each side of a value whether or not they are
	 * siblings. That includes the key of a pair whose value is in a wrapper element.
	 */
	private static final int NEIGHBOURS = 4;

	/** How far from a value siblings are sought, and texts that it may repeat. */
	private static final int REACH = 200;

	/** If the excerpt has more characters than this, all its values are hidden. */
	private static final int LONGEST = 512 * 1024;

	private static final int LONGEST_VALUE = 16_384;

	private static final int LONGEST_NEIGHBOUR = 2048;

	private final StringBuilder xml = new StringBuilder(512);

	private final List<Match> matches;

	/** For each match, where its value starts and ends in the XML. */
	private final int[] bounds;

	Excerpt(Outline outline, List<Match> matches) {
		this.matches = matches;
		this.bounds = new int[2 * matches.size()];
		BitSet taken = new BitSet();
		matches.forEach((match) -> takeAround(match, outline, taken));
		write(outline, taken);
	}

	private static void takeAround(Match match, Outline outline, BitSet taken) {
		Part element = match.element();
		takeWithNeighbours(element, outline, taken);
		String value = match.value();
		if (StringUtils.containsWhitespace(value)) {
			takeTheStart(outline, taken);
		}
		for (int i = 0; i <= element.index + REACH; i = (i == REACH) ? Math.max(i + 1, element.index - REACH) : i + 1) {
			Part other = outline.at(i);
			if (other == null) {
				return;
			}
			if (other != element && mayBeRepeatedIn(value, other, outline)) {
				takeWithNeighbours(other, outline, taken);
			}
		}
	}

	/**
	 * Adds the start of the message. A value with white space may be a sentence that
	 * quotes any secret of the message, even one that is only part of another text.
	 */
	private static void takeTheStart(Outline outline, BitSet taken) {
		int length = 0;
		for (Part part = outline.at(0); part != null && length < LONGEST / 4; part = outline.at(part.index + 1)) {
			take(part, outline, taken);
			length += 2 * part.name().length() + part.namespace().length() / 4
					+ Math.min(part.text().length(), LONGEST_NEIGHBOUR);
			for (Attribute attribute : part.attributes()) {
				length += attribute.name().length() + attribute.namespace().length() + attribute.value().length();
			}
		}
	}

	private static boolean mayBeRepeatedIn(String value, Part other, Outline outline) {
		for (Attribute attribute : other.attributes()) {
			if (overlap(value, attribute.value())) {
				return true;
			}
		}
		return !outline.isContainer(other) && overlap(value, other.text());
	}

	private static boolean overlap(String value, String other) {
		String text = other.strip();
		return Math.min(text.length(), value.length()) >= 3 && text.length() <= LONGEST_NEIGHBOUR
				&& value.length() <= LONGEST_VALUE && (value.contains(text) || text.contains(value));
	}

	private static void takeWithNeighbours(Part element, Outline outline, BitSet taken) {
		take(element, outline, taken);
		for (int step : new int[] { -1, 1 }) {
			int siblings = 0;
			for (int distance = 1; distance <= REACH && siblings < SIBLINGS; distance++) {
				Part other = outline.at(element.index + step * distance);
				if (other == null || (distance > NEIGHBOURS && other.depth < element.depth)) {
					break;
				}
				siblings += (other.parent == element.parent) ? 1 : 0;
				if (distance <= NEIGHBOURS || other.parent == element.parent) {
					take(other, outline, taken);
				}
			}
		}
	}

	/** Takes an element with its parents, and with all that refers to any of them. */
	private static void take(Part element, Outline outline, BitSet taken) {
		Deque<Part> referrers = new ArrayDeque<>(0);
		for (Part next = element; next != null; next = referrers.poll()) {
			for (Part part = next; part != null && !taken.get(part.index); part = part.parent) {
				taken.set(part.index);
				referrers.addAll(outline.links.referrersOf(part));
			}
		}
	}

	private void write(Outline outline, BitSet taken) {
		Part open = null;
		for (int i = taken.nextSetBit(0); i >= 0 && !isTooLong(); i = taken.nextSetBit(i + 1)) {
			Part part = Objects.requireNonNull(outline.at(i));
			closeUpTo(part.parent, open);
			open(part, outline.isContainer(part));
			open = part;
		}
		closeUpTo(null, open);
	}

	private boolean isTooLong() {
		return this.xml.length() > LONGEST;
	}

	private void closeUpTo(@Nullable Part parent, @Nullable Part open) {
		for (Part part = open; part != parent && part != null; part = part.parent) {
			this.xml.append("</").append(part.name()).append('>');
		}
	}

	private void open(Part part, boolean container) {
		this.xml.append('<').append(part.name());
		if (part.parent == null || !part.parent.namespace().equals(part.namespace())) {
			this.xml.append(" xmlns=\"").append(escape(part.namespace())).append('"');
		}
		int prefixes = 0;
		for (Attribute attribute : part.attributes()) {
			if (isTooLong()) {
				return;
			}
			this.xml.append(' ');
			if (!attribute.namespace().isEmpty()) {
				String prefix = "n" + prefixes++;
				this.xml.append("xmlns:" + prefix + "=\"" + escape(attribute.namespace()) + "\" " + prefix + ":");
			}
			this.xml.append(attribute.name()).append("=\"");
			value(new Match(part, attribute));
			this.xml.append('"');
		}
		this.xml.append('>');
		if (!container) {
			value(new Match(part, null));
		}
	}

	private void value(Match place) {
		String value = place.value();
		int longest = this.matches.contains(place) ? LONGEST_VALUE : LONGEST_NEIGHBOUR;
		int start = this.xml.length();
		this.xml.append(escape((value.length() > longest) ? value.substring(0, longest) : value));
		for (int i = 0; i < this.matches.size(); i++) {
			if (this.matches.get(i).equals(place)) {
				this.bounds[2 * i] = start;
				this.bounds[2 * i + 1] = this.xml.length();
			}
		}
	}

	private static String escape(String text) {
		return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;");
	}

	private static String unescape(String text) {
		return text.replace("&quot;", "\"").replace("&gt;", ">").replace("&lt;", "<").replace("&amp;", "&");
	}

	/**
	 * Cuts the ties to the message.
	 * @return what masks the values, and gives them in the order of the matches
	 */
	Function<ExchangeMasker, List<String>> detach() {
		if (isTooLong()) {
			List<String> hidden = Collections.nCopies(this.matches.size(), Finding.MASK);
			return (masker) -> hidden;
		}
		String text = this.xml.toString();
		int[] places = this.bounds;
		return (masker) -> masker.values(text, places).stream().map(Excerpt::unescape).toList();
	}

}
