package dev.soaptrace.internal.masking;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Inputs on which the fuzzer once caught the masker out.
 */
class FuzzFindingsTests {

	@Test
	void masksTheQueryOfAnAddressThatStartsLikeXml() {
		assertThat(Maskers.builtIn().uri("<?q=secret")).isEqualTo("<?q=***");
	}

}
