package dev.soaptrace.internal.masking.deciding;

/**
 * What a rule says of a whole value.
 */
public enum Verdict {

	/** It has no opinion, and the next rule is asked. */
	NONE,

	/**
	 * The value is shown, and later rules are not asked. HTTP credentials in it, the
	 * application's patterns and value rules, and echoes of secrets still apply, except
	 * that it may equal a secret that is not firm.
	 */
	SHOW,

	/** All but its last four characters are hidden. */
	LAST_FOUR,

	/** It is hidden, on a guess. */
	HIDE_SUSPECT,

	/** It is hidden. */
	HIDE,

	/**
	 * It is hidden whatever {@code masking.keep} says, and so are its echoes and its
	 * attributes, except descriptive ones such as {@code Type}.
	 */
	HIDE_FIRMLY,

	/**
	 * As {@link #HIDE_FIRMLY}, for a SAML or WS-Security token. Of its parts, only those
	 * that look like secrets are also hidden where they are repeated.
	 */
	HIDE_TOKEN;

	public boolean hides() {
		return ordinal() >= HIDE_SUSPECT.ordinal();
	}

	public boolean isFirm() {
		return compareTo(HIDE_FIRMLY) >= 0;
	}

}
