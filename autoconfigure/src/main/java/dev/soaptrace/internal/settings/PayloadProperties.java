package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.Map;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.payload.*} properties.
 *
 * @param fields Business keys to record, each with the selectors of the elements or
 * attributes that may hold it.
 * @param failures Replies that say no without being a SOAP fault, by the name to record
 * as the fault code.
 */
public record PayloadProperties(@DefaultValue Map<String, List<String>> fields,
		@DefaultValue Map<String, FailureProperties> failures) {

}
