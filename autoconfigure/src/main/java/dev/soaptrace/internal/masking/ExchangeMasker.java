package dev.soaptrace.internal.masking;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Masks the parts of one exchange. Without rules to go by, it withholds everything.
 */
public final class ExchangeMasker {

	ExchangeMasker() {
	}

	public void secret(String value) {
	}

	public MaskedBody body(String text, boolean cut) {
		return new MaskedBody("***", "no rules");
	}

	public Map<String, List<String>> headers(Map<String, List<String>> headers) {
		Map<String, List<String>> masked = new LinkedHashMap<>();
		headers.forEach((name, values) -> masked.put(name, List.of("***")));
		return masked;
	}

	public String uri(String uri) {
		return "***";
	}

	public String text(String text) {
		return "***";
	}

	public String field(String name, String value) {
		return "***";
	}

}
