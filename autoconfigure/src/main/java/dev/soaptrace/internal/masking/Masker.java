package dev.soaptrace.internal.masking;

import java.util.List;

import dev.soaptrace.masking.MaskingRule;

/**
 * The masking rules of an application. Immutable and thread-safe.
 */
public final class Masker {

	public Masker(MaskingSettings settings, List<MaskingRule> rules) {
	}

	public ExchangeMasker newExchange() {
		return new ExchangeMasker();
	}

}
