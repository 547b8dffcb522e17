package dev.soaptrace.internal.masking;

import java.util.Arrays;

/**
 * Finds key/value pairs among sibling elements. A value may come before its key, so the
 * candidates wait on a stack until their parent ends.
 */
final class Pairs {

	private static final int LONGEST_KEY = 256;

	private final Pass pass;

	private final Layer layer;

	private final MaskedContent content;

	private Member[] members = new Member[8];

	private int size;

	Pairs(Pass pass, Layer layer, MaskedContent content) {
		this.pass = pass;
		this.layer = layer;
		this.content = content;
	}

	static boolean isSecretKey(Names names, String key) {
		String name = key.strip();
		// An entity that is not expanded could stand for any name.
		return (name.startsWith("&") && name.endsWith(";"))
				|| (name.length() <= LONGEST_KEY && names.of(name).isAny(Name.SECRET_KEY | Name.HEADER));
	}

	int size() {
		return this.size;
	}

	void add(Name name, int start, int end, boolean complete) {
		if (this.size == this.members.length) {
			this.members = Arrays.copyOf(this.members, this.size * 2);
		}
		if (this.members[this.size] == null) {
			this.members[this.size] = new Member(name);
		}
		Member member = this.members[this.size++];
		member.name = name;
		member.start = start;
		member.end = end;
		member.complete = complete;
	}

	/**
	 * Decide about the children of one parent, and forget them.
	 * @param first the first of the children
	 * @param unfinished whether a key may be missing at the end
	 */
	void settle(int first, boolean unfinished) {
		if (has(first, this.size, Name.ANY_VALUE)) {
			boolean afterSecret = false;
			int start = first;
			while (start < this.size) {
				int end = pairEnd(start);
				afterSecret = settlePair(start, end, afterSecret, unfinished && end == this.size);
				start = end;
			}
		}
		this.size = first;
	}

	/** In a flat list, the next pair starts where the first name of this one returns. */
	private int pairEnd(int start) {
		String opening = this.members[start].name.text();
		int seen = this.members[start].name.traits();
		for (int i = start + 1; i < this.size; i++) {
			Name name = this.members[i].name;
			if ((seen & Name.ANY_KEY) != 0 && name.text().equals(opening)) {
				return i;
			}
			seen |= name.traits();
		}
		return this.size;
	}

	private boolean settlePair(int start, int end, boolean afterSecret, boolean unfinished) {
		int secretKey = -1;
		boolean keyKnown = false;
		for (int i = start; i < end && secretKey < 0; i++) {
			Member member = this.members[i];
			if (member.name.isAny(Name.ANY_KEY)) {
				keyKnown |= member.complete && member.name.isAny(Name.HOLDS_KEY);
				secretKey = isSecretKey(this.pass.masker.names, firstText(member)) ? i : -1;
			}
		}
		boolean secret = secretKey >= 0 || (afterSecret && !has(start, end, Name.ANY_KEY));
		for (int i = start; i < end; i++) {
			Member member = this.members[i];
			if (secret && member.name.isAny((i > secretKey) ? Name.ANY_VALUE : Name.HOLDS_VALUE)) {
				this.content.mask(member.start, member.end);
			}
			else if (unfinished && !keyKnown && member.name.isAny(Name.HOLDS_VALUE)) {
				this.pass.withhold(this.layer, member.start, member.end, this.layer.cut ? Doubt.CUT : Doubt.MALFORMED);
			}
		}
		return secret;
	}

	private boolean has(int start, int end, int traits) {
		for (int i = start; i < end; i++) {
			if (this.members[i].name.isAny(traits)) {
				return true;
			}
		}
		return false;
	}

	/** The key may be wrapped in an element that gives its type. */
	private String firstText(Member key) {
		String text = this.layer.text;
		int at = key.start;
		while (at < key.end) {
			int next = Math.min(Markup.nextTag(text, at), key.end);
			String value = XmlText.decode(text, at, next);
			int tagEnd = Markup.find(text, '>', next, key.end) + 1;
			this.pass.spend(tagEnd - at);
			if (!value.isBlank()) {
				return value;
			}
			at = tagEnd;
		}
		return "";
	}

	private static final class Member {

		private Name name;

		private int start;

		private int end;

		private boolean complete;

		private Member(Name name) {
			this.name = name;
		}

	}

}
