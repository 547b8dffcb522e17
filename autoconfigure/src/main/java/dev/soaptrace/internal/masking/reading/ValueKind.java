package dev.soaptrace.internal.masking.reading;

/**
 * What holds a value.
 */
public enum ValueKind {

	/** All of the input. */
	INPUT,

	/** All of the input, which is a transport header or a field. */
	HEADER,

	/** An XML element. */
	ELEMENT,

	/** An XML attribute. */
	ATTRIBUTE,

	/**
	 * An end tag without a start tag. Its content is all that its element could have
	 * held.
	 */
	END_TAG,

	/** A JSON object, or a member of one. */
	MEMBER,

	/** Text of the form {@code key=value}. */
	ASSIGNMENT,

	/** Text of the form {@code key: value}. */
	LABELLED

}
