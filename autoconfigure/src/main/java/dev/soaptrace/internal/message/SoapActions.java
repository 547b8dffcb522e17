package dev.soaptrace.internal.message;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Reads the SOAP action in transport headers.
 */
public final class SoapActions {

	private SoapActions() {
	}

	/**
	 * In SOAP 1.2 the action is a parameter of the content type. With MTOM, that type may
	 * itself stand in a parameter of the multipart's.
	 */
	public static @Nullable String in(@Nullable String contentType) {
		ContentType type = new ContentType(contentType);
		String action = type.parameter("action");
		for (String name : List.of("start-info", "startinfo", "type")) {
			action = (action != null) ? action : new ContentType(type.quotedParameter(name)).parameter("action");
		}
		return action;
	}

	/**
	 * Takes off the quotes, plain or escaped, that an action has in its header.
	 */
	public static @Nullable String unquote(@Nullable String action) {
		if (action == null) {
			return null;
		}
		int start = 0;
		int end = action.length();
		while (start < end && isQuoting(action.charAt(start))) {
			start++;
		}
		while (start < end && isQuoting(action.charAt(end - 1))) {
			end--;
		}
		String plain = action.substring(start, end);
		return plain.isBlank() ? null : plain;
	}

	private static boolean isQuoting(char c) {
		return c == '"' || c == '\\';
	}

}
