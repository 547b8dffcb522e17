package dev.soaptrace.internal.message;

import java.util.Locale;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A leniently read {@code Content-Type}. Spring's {@code MimeType} rejects what partners
 * really send, such as an unknown charset or an unquoted {@code type=text/xml}.
 */
public final class ContentType {

	private final String value;

	public ContentType(@Nullable String value) {
		this.value = (value != null) ? value.strip() : "";
	}

	public boolean isMultipart() {
		return this.value.regionMatches(true, 0, "multipart/", 0, "multipart/".length());
	}

	public boolean isBinaryXml() {
		if (this.value.startsWith("text/xml") || this.value.startsWith("application/soap+xml")) {
			return false;
		}
		int end = this.value.indexOf(';');
		String type = ((end >= 0) ? this.value.substring(0, end) : this.value).toLowerCase(Locale.ROOT);
		return type.contains("msbin") || type.contains("fastinfoset");
	}

	public @Nullable String parameter(String name) {
		if (this.value.equalsIgnoreCase("text/xml; charset=utf-8")
				|| this.value.equalsIgnoreCase("application/soap+xml; charset=utf-8")) {
			return "charset".equals(name) ? "utf-8" : null;
		}
		String parameter = StringUtils.deleteAny(rawParameter(name), "\"\\");
		return parameter.isEmpty() ? null : parameter;
	}

	/**
	 * A parameter that may hold quotes of its own, as another content type does.
	 */
	public String quotedParameter(String name) {
		String raw = rawParameter(name);
		return (raw.length() > 1 && raw.startsWith("\"") && raw.endsWith("\""))
				? raw.substring(1, raw.length() - 1).replace("\\\"", "\"") : raw;
	}

	private String rawParameter(String name) {
		int start = 0;
		while (start < this.value.length()) {
			int end = endOfSegment(start);
			String segment = this.value.substring(start, end);
			int equals = segment.indexOf('=');
			if (equals > 0 && segment.substring(0, equals).strip().equalsIgnoreCase(name)) {
				return segment.substring(equals + 1).strip();
			}
			start = end + 1;
		}
		return "";
	}

	private int endOfSegment(int start) {
		boolean quoted = false;
		for (int i = start; i < this.value.length(); i++) {
			char c = this.value.charAt(i);
			if (c == ';' && !quoted) {
				return i;
			}
			if (c == '\\' && quoted) {
				i++;
			}
			quoted ^= (c == '"');
		}
		return this.value.length();
	}

}
