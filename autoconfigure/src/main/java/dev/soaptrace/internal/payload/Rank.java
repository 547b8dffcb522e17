package dev.soaptrace.internal.payload;

/**
 * How a selector names a place. Only the places of the first rank that a message has
 * count.
 */
enum Rank {

	/** It is an element or attribute of the payload. */
	PAYLOAD,

	/** It is one of the SOAP headers. */
	HEADER,

	/** It is the value of a key, or stands in JSON. */
	KEY,

	/** It is named by the end of a key such as {@code order.status}. */
	END_OF_KEY;

	boolean isByKey() {
		return compareTo(KEY) >= 0;
	}

}
