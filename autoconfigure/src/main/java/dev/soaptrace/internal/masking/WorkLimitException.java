package dev.soaptrace.internal.masking;

/**
 * Stops work that is out of proportion to the length of the input.
 */
final class WorkLimitException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	WorkLimitException() {
		super(null, null, false, false);
	}

}
