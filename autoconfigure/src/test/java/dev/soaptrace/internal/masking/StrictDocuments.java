package dev.soaptrace.internal.masking;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Generates well-formed documents for strict mode. Every value is written in Greek
 * letters, except those that are kept, and nothing else is.
 */
public final class StrictDocuments {

	static final Masker MASKER = Maskers
		.masker(Map.of("mode", List.of("strict"), "keep", List.of("orderId", "Item/@no")));

	static final String KEPT = "<orderId>4711</orderId>";

	private static final List<String> NAMES = List.of("a", "p:b", "Item", "id", "key", "value", "Fault", "faultcode",
			"faultstring", "Text", "größe", "Body");

	private static final List<String> ATTRIBUTES = List.of("", " b=\"%s\"", "\n c = '%s'", " type='%s'",
			" xmlns:p=\"urn:p\" p:type=\"%s\"", " orderId='%s' name='x%1$s'", " d='a>%s/>'");

	private static final List<String> TEXTS = List.of("", "%s", "\r\n  ", " %s &amp; %1$s ", "&#945;%s", "&lt;%s/&gt;",
			"&lt;orderId>%s&lt;/orderId>", "<![CDATA[<%s b='%1$s'>]]>", "<![CDATA[]]]]><![CDATA[><%s/>]]>",
			"<!-- <%s/> -->", "<?%s <%1$s/>?>", "{\"%s\":\"%1$s\"}", "%s > %1$s", "%s=%1$s");

	private final IntUnaryOperator choices;

	public StrictDocuments(IntUnaryOperator choices) {
		this.choices = choices;
	}

	public String next() {
		return pick(List.of("", "<?xml version=\"1.0\"?>\n", "<!--λ-->", "<!DOCTYPE r [<!ENTITY e '<λ/>'>]>")) + "<r>"
				+ element(3) + KEPT + element(2) + "</r>";
	}

	private String element(int depth) {
		String name = pick(NAMES);
		String start = "<" + name + value(ATTRIBUTES);
		return switch (this.choices.applyAsInt((depth > 0) ? 6 : 3)) {
			case 0 -> start + "/>";
			case 1, 2 -> start + ">" + value(TEXTS) + "</" + name + pick(List.of(">", " >"));
			case 3 -> "<orderId" + value(ATTRIBUTES) + ">" + element(depth - 1) + value(TEXTS) + "</orderId>";
			default ->
				start + ">" + value(TEXTS) + element(depth - 1) + value(TEXTS) + element(depth - 1) + "</" + name + ">";
		};
	}

	private String value(List<String> forms) {
		return pick(forms).formatted(pick(List.of("α", "βγ", "δεζηθ")));
	}

	private String pick(List<String> options) {
		return options.get(this.choices.applyAsInt(options.size()));
	}

}
