package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;

/**
 * What an element is to a SOAP fault.
 */
enum FaultPart {

	/** Its code or a subcode. */
	CODE,

	/** Its reason. */
	REASON,

	/** Neither. */
	NONE;

	private static final Set<String> SOAP = Set.of("http://schemas.xmlsoap.org/soap/envelope/",
			"http://www.w3.org/2003/05/soap-envelope");

	private static final Pattern CODES = Pattern.compile("Envelope/Body/Fault/(?:faultcode|Code/(?:Subcode/)*Value)");

	private static final Pattern REASONS = Pattern.compile("Envelope/Body/Fault/(?:faultstring|Reason/Text)");

	private static final Set<String> LAST_NAMES = Set.of("faultcode", "faultstring", "Value", "Text");

	private static final int DEEPEST_CODE = 16;

	/**
	 * What it certainly is, so that it may be shown.
	 */
	static FaultPart of(Value element) {
		if (!LAST_NAMES.contains(element.name().local())) {
			return NONE;
		}
		Deque<String> names = new ArrayDeque<>();
		for (Value step = element; step != null && step.kind() == ValueKind.ELEMENT; step = step.parent()) {
			String namespace = step.namespace();
			if (names.size() > DEEPEST_CODE || (step != element && (namespace == null || !SOAP.contains(namespace)))) {
				return NONE;
			}
			names.push(step.name().local());
		}
		String path = String.join("/", names);
		return REASONS.matcher(path).matches() ? REASON : CODES.matcher(path).matches() ? CODE : NONE;
	}

	/**
	 * Whether it may be the reason, also of a fault that is malformed or quoted.
	 */
	static boolean mayBeReason(Value element) {
		Value parent = element.parent();
		return element.name().lowerCase().equals("faultstring") || (element.name().local().equals("Reason")
				&& parent != null && (parent.name().local().equals("Fault") || element.layer().isFlawed()));
	}

}
