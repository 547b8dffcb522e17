package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.Map;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.payload.*} properties.
 *
 * @param fields Business keys to record, such as an order number. Maps each field name to
 * the elements or attributes that may hold its value, such as 'orderId' or 'Order/@id'.
 * @param failures Rules that recognise a reply that reports a failure without being a
 * SOAP fault. A rule's name is recorded as the fault code.
 */
public record PayloadProperties(@DefaultValue Map<String, List<String>> fields,
		@DefaultValue Map<String, FailureProperties> failures) {

}
