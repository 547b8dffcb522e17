package dev.soaptrace.internal.masking;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

import static org.assertj.core.api.Assertions.assertThat;

class MaskingPropertyTests {

	private static final Masker MASKER = Documents.masker();

	@Property(tries = 300, seed = "1")
	void noPartOfASecretShowsAtAnyCut(@ForAll("withSecrets") String document) {
		for (int cut = 0; cut <= document.length(); cut++) {
			String prefix = document.substring(0, cut);
			String masked = MASKER.newExchange().body(prefix, cut < document.length()).text();
			assertThat(Documents.showsSecret(masked)).as("%s%nbecame%n%s", prefix, masked).isFalse();
		}
	}

	@Property(tries = 500, seed = "2")
	void noPartOfASecretShowsInAMessageThatQuotesTheDocument(@ForAll("withSecrets") String document) {
		assertThat(MASKER.newExchange().text("Rejected " + document)).matches((text) -> !Documents.showsSecret(text));
	}

	@Property(tries = 1000, seed = "3")
	void aWholeDocumentWithoutASecretComesBackUnchanged(@ForAll("withoutSecrets") String document) {
		assertThat(MASKER.newExchange().body(document, false)).isEqualTo(new MaskedBody(document, null));
	}

	@Property(tries = 200, seed = "4")
	void noPartOfAnEchoShowsAtAnyCut(
			@ForAll @StringLength(min = 4,
					max = 24) @Chars({ 'α', 'β', 'γ', '<', '&', '"', '/', ' ', '%' }) String middle,
			@ForAll @IntRange(min = 1, max = 3) int escapes) {
		String secret = "α" + middle + "ω";
		String echo = secret;
		for (int i = 0; i < escapes; i++) {
			echo = Maskers.escape(echo);
		}
		String fault = "<f>Not " + echo + "</f>";
		for (int cut = 0; cut <= fault.length(); cut++) {
			ExchangeMasker masker = MASKER.newExchange();
			masker.body("<pin>" + Maskers.escape(secret) + "</pin>", false);
			assertThat(masker.body(fault.substring(0, cut), cut < fault.length()).text())
				.matches((text) -> !Documents.showsSecret(text));
		}
	}

	@Provide
	Arbitrary<String> withSecrets() {
		return Arbitraries.randomValue((random) -> new Documents(random::nextInt, true).next());
	}

	@Provide
	Arbitrary<String> withoutSecrets() {
		return Arbitraries.randomValue((random) -> new Documents(random::nextInt, false).next());
	}

}
