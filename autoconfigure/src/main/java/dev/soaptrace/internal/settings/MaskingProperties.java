package dev.soaptrace.internal.settings;

import java.util.List;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.masking.*} properties.
 *
 * @param mode Whether to mask only what looks like a secret (standard), or every value
 * that 'soaptrace.masking.keep' does not name (strict).
 * @param keep Elements, attributes and headers to show, as 'name', 'Parent/name' or
 * 'Parent/@attribute'.
 * @param elements Elements to mask, as 'name', '{namespace}name' or 'Parent/name'.
 * @param attributes Attributes to mask.
 * @param headers Transport headers to mask.
 * @param patterns Regular expressions whose matches are masked in every value.
 * @param keys Keys whose value is masked in a key/value pair.
 * @param reasons Whether to show or hide the reasons of faults and refusals, and the
 * messages of exceptions.
 */
public record MaskingProperties(@DefaultValue("standard") Mode mode, @DefaultValue List<String> keep,
		@DefaultValue List<String> elements, @DefaultValue List<String> attributes, @DefaultValue List<String> headers,
		@DefaultValue List<String> patterns, @DefaultValue List<String> keys,
		@DefaultValue("show") ReasonTexts reasons) {

	/**
	 * How much of a message is hidden.
	 */
	public enum Mode {

		/** What the rules take for a secret. */
		STANDARD,

		/** Every value that is not kept. */
		STRICT

	}

	/**
	 * What becomes of reasons and the messages of exceptions.
	 */
	public enum ReasonTexts {

		/** They are masked and shown. */
		SHOW,

		/** They are withheld. */
		HIDE

	}

}
