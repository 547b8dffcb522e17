package dev.soaptrace.sample;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

import dev.soaptrace.inspection.OptInInspector;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapCallRefusedException;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/**
 * Lets only an operator call the operations that name this inspector.
 */
@Component
class OperatorsOnly implements OptInInspector<Void> {

	private final byte[] key;

	OperatorsOnly(@Value("${sample.operator-key}") String key) {
		this.key = key.getBytes(StandardCharsets.UTF_8);
	}

	@Override
	public @Nullable Void before(SoapCall call) {
		String presented = call.receivedHeader("X-Api-Key");
		if (presented == null || !MessageDigest.isEqual(this.key, presented.getBytes(StandardCharsets.UTF_8))) {
			throw new SoapCallRefusedException("Only an operator may do this");
		}
		return null;
	}

}
