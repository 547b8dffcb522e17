package dev.soaptrace.internal.failure;

import java.util.function.UnaryOperator;

/**
 * Stands in for an exception whose messages must not be shown, with the same class names
 * and stack traces.
 */
public final class MaskedException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private static final int MAX_CAUSES = 10;

	private MaskedException(Throwable original, UnaryOperator<String> mask, int depth) {
		super(describe(original, mask), (original.getCause() != null && depth < MAX_CAUSES)
				? new MaskedException(original.getCause(), mask, depth + 1) : null);
		setStackTrace(original.getStackTrace());
	}

	/**
	 * Returns the exception itself if masking changes nothing in it, else a stand-in.
	 */
	public static Throwable of(Throwable original, UnaryOperator<String> mask) {
		Throwable next = original;
		for (int depth = 0; next != null; depth++, next = next.getCause()) {
			String message = next.getMessage();
			if (depth > MAX_CAUSES || next.getSuppressed().length > 0
					|| (message != null && !mask.apply(message).equals(message))) {
				return new MaskedException(original, mask, 0);
			}
		}
		return original;
	}

	private static String describe(Throwable original, UnaryOperator<String> mask) {
		String message = original.getMessage();
		return original.getClass().getName() + ((message != null) ? ": " + mask.apply(message) : "");
	}

}
