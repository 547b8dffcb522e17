package dev.soaptrace.internal.springws.message;

import java.util.List;

import dev.soaptrace.internal.message.ContentType;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.saaj.SaajSoapMessage;

/**
 * Reads the SOAP action of a message.
 */
final class SoapActions {

	private SoapActions() {
	}

	static @Nullable String of(SoapMessage message) {
		String[] contentTypes = (message instanceof SaajSoapMessage saaj && saaj.getVersion() == SoapVersion.SOAP_12)
				? saaj.getSaajMessage().getMimeHeaders().getHeader("Content-Type") : null;
		// SAAJ's factory splits a header at its commas.
		return (contentTypes != null) ? in(String.join(",", contentTypes)) : unquote(message.getSoapAction());
	}

	/**
	 * In SOAP 1.2 the action is a parameter of the content type. With MTOM, that type may
	 * itself stand in a parameter of the multipart's.
	 */
	private static @Nullable String in(String contentType) {
		ContentType type = new ContentType(contentType);
		String action = type.parameter("action");
		for (String name : List.of("start-info", "startinfo", "type")) {
			action = (action != null) ? action : new ContentType(type.quotedParameter(name)).parameter("action");
		}
		return action;
	}

	/**
	 * Spring WS returns an action with the quotes, plain or escaped, that it had in its
	 * header.
	 */
	private static @Nullable String unquote(@Nullable String action) {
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
