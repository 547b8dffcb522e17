package dev.soaptrace.internal.settings;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One of {@code soaptrace.server.fields}.
 *
 * @param soapHeader SOAP header that holds the value, as '{namespace}name'.
 * @param transportHeader Transport header that holds the value where the SOAP header is
 * absent.
 * @param required Whether a request without the value gets a client fault.
 */
public record FieldProperties(@Nullable String soapHeader, @Nullable String transportHeader,
		@DefaultValue("false") boolean required) {
}
