package dev.soaptrace.internal.headers;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FieldProperties;
import org.jspecify.annotations.Nullable;

/**
 * One of {@code soaptrace.server.fields}, checked.
 *
 * @param name its name
 * @param soapHeader the SOAP header that holds it
 * @param transportHeader the transport header that holds it otherwise
 * @param required whether a request must have it
 */
record Field(String name, @Nullable QName soapHeader, @Nullable String transportHeader, boolean required) {

	/** Keys that the span or the MDC has already. */
	private static final Set<String> RESERVED = Set.of("error", "exception", "namespace", "outcome", "protocol",
			"spanid", "traceid", "uri");

	static Field of(String name, FieldProperties properties) {
		String prefix = "soaptrace.server.fields." + name;
		checkName(prefix, name);
		String soap = properties.soapHeader();
		String transport = properties.transportHeader();
		BadPropertyException.check(soap != null || transport != null, prefix,
				"it needs a soap-header or a transport-header");
		return new Field(name,
				(soap != null) ? BadPropertyException.parse(prefix + ".soap-header",
						() -> SoapBlock.checkName(QName.valueOf(soap.strip()))) : null,
				(transport != null) ? BadPropertyException.parse(prefix + ".transport-header",
						() -> TransportHeaders.checkName(transport)) : null,
				properties.required());
	}

	static void checkName(String property, String name) {
		BadPropertyException.check(name.matches("[\\w-]+") && !RESERVED.contains(name.toLowerCase(Locale.ROOT)),
				property,
				"a field's name holds only letters, digits, '_' and '-', and is none of " + new TreeSet<>(RESERVED));
	}

	String describe() {
		String places = Stream
			.of((this.soapHeader != null) ? "SOAP header " + this.soapHeader : null,
					(this.transportHeader != null) ? "transport header " + this.transportHeader : null)
			.filter(Objects::nonNull)
			.collect(Collectors.joining(" or "));
		return "'" + this.name + "' (" + places + ")";
	}

}
