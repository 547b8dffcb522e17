package dev.soaptrace.internal.masking;

/**
 * What kind of input is masked, which decides how much of a URL in it stays.
 */
enum InputKind {

	/** Stays as it was on the wire, so a URL loses only what is known to be secret. */
	BODY,

	/** A URL keeps its fragment, which is often the operation in a SOAP action. */
	HEADER,

	/** A URL loses its user info, query values and fragment. */
	TEXT,

	/** As {@link #TEXT}, and all of the input is one URL. */
	URI

}
