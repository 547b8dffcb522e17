package dev.soaptrace.internal.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.capture.Messages;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.masking.Maskers;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.PayloadProperties;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.testing.Mixtures;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.WebServiceMessageFactory;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A field shows just what its masked message shows of it, wherever it stands and
 * whichever tree holds it.
 */
class FieldMaskingTests {

	private static final List<String> NAMES = List.of("ref", "value", "number", "pin", "id", "name", "key", "return");

	private static final Pattern PROBE = Pattern.compile("(?s)(?:<|&lt;)q:[\\w*]+ xmlns:q='urn:q'>(.*?)(?:<|&lt;)/q:");

	private static final Pattern END_TAG = Pattern.compile("</[\\w:]+>(?=\\s*<)");

	private final PayloadRules rules = new PayloadRules(
			new PayloadProperties(Map.of("f", NAMES.stream().map((name) -> "{urn:q}" + name).toList()), Map.of()),
			MaskingProperties.Mode.STANDARD, new Fields(Map.of()), (warning) -> {
				throw new AssertionError(warning);
			});

	private final Masker masker = Maskers.masker(Map.of("elements", List.of("note", "Customer/Name", "item/ref"),
			"keep", List.of("order/number"), "patterns", List.of("K-\\d+")));

	@ParameterizedTest
	@ValueSource(strings = { "SAAJ_11", "AXIOM_11", "text" })
	void fieldIsWhatTheMaskedMessageShows(String view) throws IOException {
		Mixtures mixtures = new Mixtures(7, true);
		Random random = new Random(7);
		WebServiceMessageFactory factory = view.equals("text") ? null : Stack.valueOf(view).factory();
		int hidden = 0;
		int documents = Integer.getInteger("masking.documents", 500) * 2;
		for (int i = 0; i < documents; i++) {
			String name = NAMES.get(random.nextInt(NAMES.size()));
			String value = Stream.generate(mixtures::value)
				.filter((text) -> !text.isBlank() && !text.matches("(?s).*[<&\\n].*"))
				.findFirst()
				.orElseThrow();
			String probe = "<q:%s xmlns:q='urn:q'>%s</q:%1$s>".formatted(name, value);
			String holder = mixtures.name();
			String content = random.nextBoolean() ? probe
					: "<%s>%s</%1$s>".formatted(holder, random.nextBoolean() ? probe : probe.replace("<", "&lt;"));
			// Text beside child elements is judged alone in a tree, and with their markup
			// in a text.
			String payload = Stream.generate(mixtures::payload)
				.filter((xml) -> !xml.contains("!--") && END_TAG.matcher(xml).find())
				.findFirst()
				.orElseThrow();
			List<MatchResult> places = END_TAG.matcher(payload).results().toList();
			int at = places.get(random.nextInt(places.size())).end();
			String envelope = Soap.envelope(payload.substring(0, at) + content + payload.substring(at));
			Found found = (factory != null)
					? this.rules.inRequest(this.masker.newExchange())
						.in(new SpringMessage(Messages.receive(factory, "text/xml; charset=utf-8",
								new ByteArrayInputStream(envelope.getBytes(StandardCharsets.UTF_8)))))
					: this.rules.inRequest(this.masker.newExchange()).in(BodyText.of(envelope, false));
			Matcher shown = PROBE.matcher(this.masker.newExchange().body(envelope, false).text());
			String expected = shown.find() ? shown.group(1) : "***";
			String field = masked(found, this.masker.newExchange()).stream().findFirst().orElse(null);
			assertThat(field).as(envelope).isEqualTo(expected);
			hidden += expected.equals(value) ? 0 : 1;
		}
		assertThat(hidden).isBetween(documents / 4, 3 * documents / 4);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			Pay   | ***    | PAD<t id='1'><v>Zq9x77ab</v></t>PAD<ref>Zq9x77ab</ref><pin href='#1'/>
			Pay   | ***    | PAD<ref>Zq9x77ab</ref><e><key><a><b>pin</b></a></key><value>Zq9x77ab</value></e>
			Login | ***    | <name xmlns='urn:q'>Zq9x77ab</name><a><b>Zq9x77ab</b></a>
			Pay   | ***    | <ref>Zq9x77abQ1w2e3r4</ref><a><b>Bearer<![CDATA[ Zq9x77abQ1w2e3r4]]></b></a>
			Pay   | 4711   | <a>4111111111111111</a>PAD<return xmlns='urn:q'>4711</return>
			Pay   | ***    | <a>4111111111111111</a><i><j/></i><i><j/></i><return xmlns='urn:q'>4711</return>
			""")
	void listsThatArePassedOverChangeNothing(String operation, String expected, String content) throws IOException {
		String padded = content.replace("PAD", "<line><count>1</count></line>".repeat(150))
			.replace("<ref>", "<ref xmlns='urn:q'>");
		ExchangeMasker exchange = this.masker.newExchange();
		exchange.operation(new QName(operation));
		exchange.body(Soap.envelope("<" + operation + "/>"), false);
		Found found = this.rules.inReply(exchange, new QName(operation))
			.in(new SpringMessage(
					Messages.receive(Stack.SAAJ_11.factory(), "text/xml; charset=utf-8", new ByteArrayInputStream(
							Soap.envelope("<Done>" + padded + "</Done>").getBytes(StandardCharsets.UTF_8)))));
		assertThat(masked(found, exchange)).containsExactly(expected);
	}

	@Test
	void loginThatIsNotTheFirstInItsBodyStillHidesWhatItsReplyRepeats() {
		ExchangeMasker exchange = this.masker.newExchange();
		exchange.operation(new QName("Ping"));
		Found found = this.rules.inReply(exchange, new QName("Ping"))
			.in(BodyText.of(Soap.envelope("<Done><name xmlns='urn:q'>Zq9x77ab</name><a><b>Zq9x77ab</b></a></Done>"),
					false));
		exchange.body(Soap.envelope("<Ping/><Login/>"), false);
		assertThat(masked(found, exchange)).containsExactly("***");
	}

	private static List<String> masked(Found found, ExchangeMasker masker) {
		found.mask(masker);
		return found.fields.stream().map((field) -> field.texts.masked().get(0)).toList();
	}

}
