package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One of {@code soaptrace.destinations}.
 *
 * @param uri URI pattern of the calls that this destination applies to, such as
 * 'https://bank.example/**'.
 * @param propagation Where to write the trace context of calls to this destination.
 * @param transportHeaders Transport headers to send, by name.
 * @param soapHeaders SOAP headers to send, each one XML element.
 * @param forwardFields Names of the 'soaptrace.server.fields' whose values are copied
 * from the request being served into the headers of calls to this destination.
 */
public record DestinationProperties(@Nullable String uri, @Nullable Propagation propagation,
		@DefaultValue Map<String, String> transportHeaders, @DefaultValue List<String> soapHeaders,
		@DefaultValue List<String> forwardFields) {

	/** Leaves out the headers, which hold keys. */
	@Override
	public String toString() {
		return "DestinationProperties[uri=" + this.uri + "]";
	}

}
