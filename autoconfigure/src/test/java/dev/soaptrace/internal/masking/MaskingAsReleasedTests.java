package dev.soaptrace.internal.masking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import javax.xml.namespace.QName;

import dev.soaptrace.masking.MaskingRule;
import dev.soaptrace.testing.Mixtures;
import dev.soaptrace.testing.OtherClassPath;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Masking gives what the last release gave, character for character. A difference that is
 * meant gets a test of its own, and its kind of input is left out here.
 */
@EnabledIfSystemProperty(named = OtherClassPath.RELEASED_JAR, matches = ".+")
class MaskingAsReleasedTests {

	private static final int DOCUMENTS = Integer.getInteger("masking.documents", 500);

	@AutoClose
	private final OtherClassPath release = new OtherClassPath(OtherClassPath.lastRelease());

	private final BiFunction<List<String>, Integer, List<String>> today = new Outputs();

	private final BiFunction<List<String>, Integer, List<String>> released;

	private final Random random = new Random(1);

	MaskingAsReleasedTests() throws ClassNotFoundException {
		this.released = this.release.make(Outputs.class);
	}

	@Test
	void onTheCorpus() throws IOException {
		for (String folder : List.of("development", "held-out")) {
			List<List<String>> exchanges = Corpus.exchangesIn(folder);
			assertThat(exchanges).hasSizeGreaterThan(20);
			exchanges.forEach((bodies) -> compare(bodies, 25));
		}
	}

	@Test
	void onDocumentsWithPlantedSecrets() {
		compare(new Documents(this.random::nextInt, true)::next);
		compare(new StrictDocuments(this.random::nextInt)::next);
	}

	@Test
	void onMixturesOfAllThatTheRulesReactTo() {
		compare(new Mixtures(2, false)::body);
	}

	/**
	 * Selectors and hidden values now reach through references, and so may hide more.
	 */
	@Test
	void onMixturesWithReferences() {
		Mixtures documents = new Mixtures(3, true);
		int same = 0;
		for (int i = 0; i < 4 * DOCUMENTS; i++) {
			List<String> inputs = List.of(documents.body());
			int cut = (i % 2 == 0) ? Integer.MAX_VALUE : this.random.nextInt(inputs.get(0).length());
			List<String> now = this.today.apply(inputs, cut);
			List<String> before = this.released.apply(inputs, cut);
			same += now.equals(before) ? 1 : 0;
			assertThat(now).as("%s cut at %d", inputs, cut)
				.zipSatisfy(before,
						(text, released) -> assertThat(Mixtures.showsNoMore(text, released))
							.as("%s%nwas%n%s", text, released)
							.isTrue());
		}
		assertThat(same).isGreaterThan(4 * DOCUMENTS * 95 / 100);
	}

	@Test
	void onShortTexts() {
		Mixtures texts = new Mixtures(4, false);
		for (int i = 0; i < 10 * DOCUMENTS; i++) {
			compare(List.of(texts.name(), texts.value(), texts.value()), 0);
		}
	}

	private void compare(Supplier<String> documents) {
		for (int i = 0; i < DOCUMENTS; i++) {
			compare(List.of(documents.get(), documents.get()), 5);
		}
	}

	private void compare(List<String> inputs, int cuts) {
		int longest = inputs.stream().mapToInt(String::length).max().orElseThrow();
		IntStream.concat(IntStream.of(longest), this.random.ints(cuts, 0, longest))
			.forEach((cut) -> assertThat(this.today.apply(inputs, cut)).as("%s cut at %d", inputs, cut)
				.containsExactlyElementsOf(this.released.apply(inputs, cut)));
	}

	/**
	 * All that each of several maskers makes of the inputs of one exchange.
	 */
	static class Outputs implements BiFunction<List<String>, Integer, List<String>> {

		/** Strict mode now hides more in there. */
		private static final Pattern REASON = Pattern.compile(
				"(?s)(<faultstring[^>]*>|<(?:[\\w-]+:)?Text xml:lang[^>]*>).*?(?=</faultstring>|</(?:[\\w-]+:)?Text>|\\z)");

		private final List<Masker> strict = List.of(Maskers.masker(Map.of("mode", List.of("strict"))),
				configured("strict"));

		private final List<Masker> maskers = List.of(Maskers.masker(Map.of()), this.strict.get(0),
				configured("standard"), this.strict.get(1), Maskers.masker(Map.of(), new Rule()));

		private static Masker configured(String mode) {
			return Maskers.masker(Map.of("mode", List.of(mode), "elements",
					List.of("note", "Customer/Name", "item/{urn:b}Born"), "attributes", List.of("order/date"), "keep",
					List.of("ref", "pin", "order/amount", "item/@id", "colour"), "keys", List.of("email"), "headers",
					List.of("text"), "patterns", List.of("K-\\d+")));
		}

		@Override
		public List<String> apply(List<String> inputs, Integer cut) {
			List<String> outputs = new ArrayList<>();
			for (Masker masker : this.maskers) {
				ExchangeMasker exchange = masker.newExchange();
				for (String input : inputs) {
					MaskedBody body = exchange.body(input.substring(0, Math.min(cut, input.length())),
							cut < input.length());
					Matcher reason = REASON.matcher(body.text());
					outputs.add((this.strict.contains(masker) && reason.find()) ? reason.replaceAll("$1")
							: body.toString());
				}
				String last = inputs.get(inputs.size() - 1);
				String text = last.substring(0, Math.min(cut, last.length()));
				String name = (inputs.get(0).length() < 30) ? inputs.get(0) : "X-Note";
				outputs.addAll(List.of(exchange.uri(text), exchange.identifier(text), exchange.text(text),
						exchange.headers(Map.of(name, List.of(text))).toString(), exchange.field(name, text)));
			}
			return outputs;
		}

	}

	static class Rule implements MaskingRule {

		@Override
		public boolean masksElement(List<QName> path) {
			return path.size() == 3 && path.get(2).getNamespaceURI().equals("urn:b");
		}

		@Override
		public boolean masksAttribute(QName element, QName attribute) {
			return attribute.getLocalPart().equals("status");
		}

		@Override
		public String maskValue(String value) {
			return value.replace("alice", "a***");
		}

	}

}
