package dev.soaptrace.internal.masking.names;

import java.util.Arrays;

/**
 * Something that a name says, out of context.
 */
public enum Trait {

	/** Its value is a secret. */
	SECRET,

	/** It speaks of a password, which unlike a token may be a plain word. */
	PASSWORD,

	/** Its value is a secret if it looks random. */
	DOUBTFUL,

	/** It only looks like the name of a secret, as {@code pageToken} does. */
	INNOCENT,

	/** A part of an XML signature or of encrypted XML. */
	PUBLIC,

	/** It asks for a yes or no, as {@code hasPassword} does. */
	FLAG,

	/** A token of SAML or WS-Security. */
	TOKEN,

	/** A transport header that carries credentials. */
	CREDENTIAL_HEADER,

	/** A transport header that is known to carry nothing of the business. */
	HARMLESS_HEADER,

	/** Its children are credentials. */
	BLOCK,

	/** Its children may be credentials. */
	LOOSE_BLOCK,

	/** The header of a message, SOAP's or a service's own. */
	HEADER,

	/** A reply, or the result in one. */
	REPLY,

	/** A name such as {@code return}, which says nothing by itself. */
	GENERIC_RESULT,

	/** The name by which someone logs in. */
	USER,

	/** Its value says who, where, when or what happened. */
	IDENTIFIES,

	/** An amount or another quantity. */
	MEASURE,

	/** Some code or number, as in {@code clientCode}. */
	CODE,

	/** A code, number or id that does not say of what. */
	BARE_CODE,

	/** A card, or its number. */
	CARD,

	/** An IBAN. */
	IBAN,

	/** Holds the key of a pair, as {@code paramName} does. */
	HOLDS_KEY,

	/** Sometimes holds the key of a pair, as {@code id} does. */
	MAY_HOLD_KEY,

	/** Holds the value of a pair, as {@code stringValue} does. */
	HOLDS_VALUE,

	/** Holds the value of a pair if it follows a key, as {@code data} does. */
	MAY_HOLD_VALUE,

	/** A namespace declaration. */
	XMLNS,

	/**
	 * An attribute that may refer to another element, in SOAP 1.1's or 1.2's encoding.
	 */
	REFERENCE,

	/** An attribute that describes its element, as {@code Type} does. */
	DESCRIPTIVE;

	/**
	 * This trait's bit in a set of traits. Such a set is an {@code int} to save
	 * allocations, because every element of a message has two: its own and its
	 * ancestors'.
	 */
	public int bit() {
		return 1 << ordinal();
	}

	public static int setOf(Trait... traits) {
		return Arrays.stream(traits).mapToInt(Trait::bit).reduce(0, (left, right) -> left | right);
	}

}
