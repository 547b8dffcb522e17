package dev.soaptrace.internal.headers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.DestinationProperties;
import dev.soaptrace.internal.settings.Propagation;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * One of {@code soaptrace.destinations}, checked.
 *
 * @param name its name
 * @param uri the calls that it applies to
 * @param propagation where their trace context goes
 * @param transport the fixed transport headers
 * @param soap the fixed SOAP headers
 * @param forwarded the fields to pass on
 */
record Destination(String name, UriPattern uri, @Nullable Propagation propagation, Map<String, String> transport,
		List<SoapBlock> soap, List<Field> forwarded) {

	static Destination of(String name, DestinationProperties properties, Fields fields) {
		String prefix = "soaptrace.destinations." + name;
		String uri = properties.uri();
		BadPropertyException.check(uri != null, prefix + ".uri", "it is missing");
		Map<String, String> transport = new LinkedHashMap<>();
		properties.transportHeaders()
			.forEach((header, value) -> transport.put(header,
					BadPropertyException.parse(prefix + ".transport-headers." + header,
							() -> TransportHeaders.checkValue(TransportHeaders.checkName(header), resolved(value)))));
		return new Destination(name, BadPropertyException.parse(prefix + ".uri", () -> UriPattern.parse(resolved(uri))),
				properties.propagation(), transport,
				each(prefix + ".soap-headers", properties.soapHeaders(), (xml) -> SoapBlock.ofXml(resolved(xml))),
				each(prefix + ".forward-fields", properties.forwardFields(), fields::require));
	}

	private static <T> List<T> each(String property, List<String> values, Function<String, T> parser) {
		return IntStream.range(0, values.size())
			.mapToObj((i) -> BadPropertyException.parse(property + "[" + i + "]", () -> parser.apply(values.get(i))))
			.toList();
	}

	/** Boot leaves a placeholder without a value as it is, and we would send it. */
	private static String resolved(String value) {
		Matcher placeholder = Pattern.compile("\\$\\{[\\w.-]+}").matcher(value);
		Assert.isTrue(!placeholder.find(), () -> "the placeholder " + placeholder.group() + " has no value");
		return value;
	}

}
