package dev.soaptrace.internal.settings;

import java.util.List;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.masking.*} properties.
 *
 * @param elements Elements to mask, as 'name', '{namespace}name' or 'Parent/name'.
 * @param attributes Attributes to mask.
 * @param headers Transport headers to mask.
 * @param patterns Regular expressions whose matches are masked in every value.
 * @param keys Keys whose value is masked in a key/value pair.
 */
public record MaskingProperties(@DefaultValue List<String> elements, @DefaultValue List<String> attributes,
		@DefaultValue List<String> headers, @DefaultValue List<String> patterns, @DefaultValue List<String> keys) {
}
