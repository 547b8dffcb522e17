package dev.soaptrace.internal.masking;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.AttachmentSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class StrictModeTests {

	private static final String SOAP_11 = "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>%s</s:Body></s:Envelope>";

	private static final String SOAP_12 = "<Envelope xmlns='http://www.w3.org/2003/05/soap-envelope'><Body>%s</Body></Envelope>";

	private final ExchangeMasker masker = StrictDocuments.MASKER.newExchange();

	private void assertMasks(String marked, String withheld) {
		assertThat(this.masker.body(Maskers.input(marked), false))
			.isEqualTo(new MaskedBody(Maskers.masked(marked), withheld));
	}

	@Test
	void showsStructureTypesAndWhatIsKept() {
		assertMasks(
				"""
						<?xml version="1.0" encoding="UTF-8"?>
						<o:Order xmlns:o="urn:o" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" no="⟦1⟧">
						  <orderId>4711</orderId>
						  <Item no="2" i:type="o:Book" type="⟦gift⟧">⟦Poems &amp; <![CDATA[more]]>⟧</Item>
						  <empty/><x type='⟦orderId⟧'>⟦Ada⟧</x><note>⟦<!-- private -->⟧</note><xml>⟦&lt;orderId>3&lt;/orderId>⟧</xml>
						</o:Order>""",
				null);
	}

	@Test
	void showsFaultCodesAndPassesReasonsThroughTheStandardRules() {
		assertMasks(SOAP_11.formatted("<Pay><pin>⟦4829⟧</pin><name>⟦Ada⟧</name></Pay>"), null);
		assertMasks(SOAP_11.formatted(
				"<s:Fault><faultcode>s:Client</faultcode><faultstring>Not ⟦4829⟧ for ⟦411111111111⟧1111</faultstring><faultactor>⟦urn:a⟧</faultactor><detail><faultcode>⟦7⟧</faultcode></detail></s:Fault>"),
				null);
		assertMasks(SOAP_12.formatted(
				"<Fault><Code><Value>Sender</Value><Subcode><Value>Late</Value></Subcode></Code><Reason><Text xml:lang='⟦en⟧'>Too late</Text></Reason></Fault>"),
				null);
		assertMasks(SOAP_11.formatted("<Fault xmlns='urn:mine'><faultstring>⟦mine⟧</faultstring></Fault>"), null);
	}

	@ParameterizedTest
	@ValueSource(strings = { "⟦{\"orderId\":1}⟧", "⟦plain <b>text</b>⟧", "<a><b>⟦un<escaped>x</b><c/></a>⟧",
			"<a>⟦<b c=d>x</b></a>⟧", "<a>⟦<orderId>1 name>Ada</name></a>⟧" })
	void withholdsFromWhereTheTextIsNoLongerWellFormed(String marked) {
		assertMasks(marked, "strict mode shows well-formed XML only");
	}

	@Test
	void hasNoLimitOnTheNumberOfValues() {
		String many = IntStream.range(0, 3000)
			.mapToObj((i) -> "<token>⟦t-" + i + "⟧</token><b>⟦v-" + i + "⟧</b>")
			.collect(Collectors.joining("", "<a>", StrictDocuments.KEPT + "</a>"));
		assertMasks(many, null);
		assertMasks(many, null);
		assertMasks(
				SOAP_11.formatted(
						"<s:Fault><faultcode>s:Client</faultcode><faultstring>⟦No t-2999⟧</faultstring></s:Fault>"),
				"too many secrets to check for echoes");
	}

	@Test
	void hidesEveryHeaderThatIsNotKnownToBeHarmless() {
		Map<String, List<String>> headers = new LinkedHashMap<>();
		headers.put("Content-Type", List.of("text/xml"));
		headers.put("soapaction", List.of("\"urn:pay\""));
		headers.put("X-Customer", List.of("Ada"));
		headers.put("orderId", List.of("4711"));
		assertThat(this.masker.headers(headers))
			.hasToString("{Content-Type=[text/xml], soapaction=[\"urn:pay\"], X-Customer=[***], orderId=[4711]}");
	}

	@Test
	void hidesTheFileNameOfAnAttachment() {
		assertThat(this.masker.attachment(new AttachmentSummary("ada.pdf", "application/pdf; name=ada.pdf", 7)))
			.isEqualTo(new AttachmentSummary("***", "application/pdf", 7));
	}

	@Test
	void keepWithANamespaceDoesNotShowAnElementWhoseNamespaceIsUnknown() {
		Masker masker = Maskers.masker(Map.of("keep", List.of("{urn:a}token")));
		assertThat(masker.newExchange()
			.body("<r xmlns:a=\"urn:a\"><a:token>shown</a:token><b:token>other</b:token></r>", false)
			.text()).contains("<a:token>shown</a:token><b:token>***</b:token>");
	}

}
