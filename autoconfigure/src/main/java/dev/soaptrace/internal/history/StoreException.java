package dev.soaptrace.internal.history;

import org.jspecify.annotations.Nullable;

/**
 * The store of the history cannot be used. The message is for an operator, and is safe to
 * show.
 */
public class StoreException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	public StoreException(String message, @Nullable Throwable cause) {
		super(message, cause);
	}

}
