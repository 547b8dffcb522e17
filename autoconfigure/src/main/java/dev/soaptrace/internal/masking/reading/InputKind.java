package dev.soaptrace.internal.masking.reading;

import java.net.URI;

/**
 * What kind of input is masked, which decides how much of a URL in it stays.
 */
public enum InputKind {

	/** Stays as it was on the wire, so a URL loses only what is known to be secret. */
	BODY,

	/** A URL keeps its fragment, which is often the operation in a SOAP action. */
	IDENTIFIER,

	/** As {@link #IDENTIFIER}, and the input has a name. */
	HEADER,

	/** A URL loses its user info, query values and fragment. */
	TEXT,

	/** As {@link #TEXT}, and it says why a call has failed. */
	REASON,

	/** As {@link #TEXT}, and all of the input is one URL. */
	URI,

	/** As {@link #TEXT}, and the input has a name. */
	FIELD;

	public boolean keepsFragments() {
		return this == BODY || this == IDENTIFIER || this == HEADER;
	}

	boolean isHeader() {
		return this == HEADER || this == FIELD;
	}

}
