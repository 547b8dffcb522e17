package dev.soaptrace.internal.masking;

import java.util.BitSet;

import org.jspecify.annotations.Nullable;

/**
 * Masks the known secrets wherever one layer repeats them.
 */
final class EchoScanner {

	/** Anything shorter turns up inside numbers and words by chance. */
	private static final int SHORTEST_INSIDE_WORD = 6;

	private final Pass pass;

	private final Layer layer;

	private final String text;

	private @Nullable BitSet names;

	EchoScanner(Pass pass, Layer layer) {
		this.pass = pass;
		this.layer = layer;
		this.text = layer.text;
	}

	void scan() {
		for (Secret secret : this.pass.secrets.all()) {
			int at = this.text.indexOf(secret.anchor());
			while (at >= 0) {
				at = this.text.indexOf(secret.anchor(), echo(secret, at));
			}
			if (this.layer.cut) {
				beginningAtCut(secret);
			}
		}
	}

	/** Mask one occurrence, and return where to look for the next. */
	private int echo(Secret secret, int start) {
		String value = secret.value();
		int end = start + secret.anchor().length();
		while (end - start < value.length() && Markup.peek(this.text, end) == value.charAt(end - start)) {
			end++;
		}
		boolean whole = end - start == value.length();
		while (secret.cut() && whole && end < this.text.length() && !endsValue(this.text.charAt(end))) {
			end++;
		}
		this.pass.spend(1 + (end - start) / 4);
		if (!this.pass.edits.masks(this.layer.inputStart(start), this.layer.inputEnd(end))
				&& !isCoincidence(secret, start, end)) {
			this.pass.mask(this.layer, start, end);
		}
		return whole ? Math.max(start + 1, end - Secret.ANCHOR_LENGTH) : start + 1;
	}

	private static boolean endsValue(char c) {
		return c <= ' ' || c == '<' || c == '"';
	}

	private boolean isCoincidence(Secret secret, int start, int end) {
		int length = secret.value().length();
		if (length < SHORTEST_INSIDE_WORD && (Character.isLetterOrDigit(Markup.peek(this.text, start - 1))
				|| Character.isLetterOrDigit(Markup.peek(this.text, end)))) {
			return true;
		}
		if (length >= Secret.ANCHOR_LENGTH || !this.layer.wellFormed) {
			return false;
		}
		BitSet names = names();
		for (int at = start; at < end; at++) {
			if (!names.get(at)) {
				return false;
			}
		}
		return true;
	}

	private void beginningAtCut(Secret secret) {
		int end = this.text.length();
		for (int start = Math.max(0, end - secret.anchor().length() + 1); start < end; start++) {
			if (this.text.regionMatches(start, secret.value(), 0, end - start)) {
				this.pass.mask(this.layer, start, end);
				return;
			}
		}
	}

	/** The names and namespaces of the layer, in which a PIN of 2001 is no echo. */
	private BitSet names() {
		if (this.names != null) {
			return this.names;
		}
		BitSet names = new BitSet(this.text.length());
		Tag tag = new Tag(this.text, this.pass.masker.names);
		int at = Markup.nextTag(this.text, 0);
		while (at < this.text.length()) {
			int end = Markup.nameEnd(this.text, at + 2);
			if (Markup.isNameStart(this.text.charAt(at + 1))) {
				tag.read(at);
				end = tag.end;
				names.set(at + 1, tag.irregular ? tag.nameEnd : end - 1);
				for (int i = 0; i < tag.attributeCount; i++) {
					names.set(tag.valueStart(i), tag.valueEnd(i), tag.attribute(i).isAny(Name.XMLNS));
				}
			}
			else {
				names.set(at + 2, end);
			}
			at = Markup.nextTag(this.text, end);
		}
		this.names = names;
		return names;
	}

}
