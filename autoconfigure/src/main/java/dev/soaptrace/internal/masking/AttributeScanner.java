package dev.soaptrace.internal.masking;

/**
 * Masks the attributes of the tag that was just read.
 */
final class AttributeScanner {

	private final Pass pass;

	private final Layer layer;

	private final Tag tag;

	private final Selection selection;

	private int firstMasked;

	AttributeScanner(Pass pass, Layer layer, Tag tag, Selection selection) {
		this.pass = pass;
		this.layer = layer;
		this.tag = tag;
		this.selection = selection;
	}

	/**
	 * Mask the attributes, and tell whether one is a key that makes the content secret.
	 */
	boolean scan(OpenElement element, boolean secretElement) {
		int keys = secretKeys(element);
		this.firstMasked = -1;
		for (int i = 0; i < this.tag.attributeCount; i++) {
			Name name = this.tag.attribute(i);
			if (name.isAny(Name.XMLNS)) {
				continue;
			}
			if (this.selection.masksAttribute(name) || ((keys != 0 || secretElement) && name.isAny(Name.ANY_VALUE))) {
				mask(i);
				this.pass.secrets.add(this.tag.value(i));
			}
			else if (secretElement && !name.isAny(Name.DESCRIPTIVE)) {
				mask(i);
				this.pass.secrets.addPart(this.tag.value(i));
			}
			else {
				this.pass.values.value(this.layer, this.tag.valueStart(i), this.tag.valueEnd(i));
			}
		}
		return (keys & Name.HOLDS_KEY) != 0 || (keys != 0 && !this.tag.irregular && holdsValue());
	}

	/** Where the first value masked by the last scan starts, or -1. */
	int firstMasked() {
		return this.firstMasked;
	}

	/** Learn what can be learned from a tag that is withheld as a whole. */
	void rememberSecrets() {
		for (int i = 0; i < this.tag.attributeCount; i++) {
			if (this.tag.attribute(i).isAny(Name.SECRET | Name.SELECTED)) {
				this.pass.secrets.add(this.tag.value(i));
			}
		}
	}

	private void mask(int index) {
		this.pass.mask(this.layer, this.tag.valueStart(index), this.tag.valueEnd(index));
		this.firstMasked = (this.firstMasked >= 0) ? this.firstMasked : this.tag.valueStart(index);
	}

	/** The traits of the attributes whose value is the name of a secret. */
	private int secretKeys(OpenElement element) {
		int traits = 0;
		for (int i = 0; i < this.tag.attributeCount; i++) {
			Name name = this.tag.attribute(i);
			boolean certain = name.isAny(Name.HOLDS_KEY);
			element.keyed |= certain;
			if ((certain || (name.isAny(Name.MAY_HOLD_KEY) && name.prefix().isEmpty() && isWord(i)))
					&& Pairs.isSecretKey(this.pass.masker.names, this.tag.value(i))) {
				traits |= name.traits();
			}
		}
		return traits;
	}

	/** Tells id="pin" from id="Token-17" and type="xs:token". */
	private boolean isWord(int index) {
		int end = this.tag.valueEnd(index);
		for (int at = this.tag.valueStart(index); at < end; at++) {
			char c = this.layer.text.charAt(at);
			if (c == ':' || (Character.isDigit(c) && at < end - 1)) {
				return false;
			}
		}
		return true;
	}

	/** Whether the element holds text or a value element, and so is no mere container. */
	private boolean holdsValue() {
		if (this.tag.selfClosing) {
			return false;
		}
		String text = this.layer.text;
		int next = Markup.nextTag(text, this.tag.end);
		return !Markup.isNameStart(Markup.peek(text, next + 1))
				|| this.pass.masker.names.at(text, next + 1, Markup.nameEnd(text, next + 1)).isAny(Name.ANY_VALUE);
	}

}
