package dev.soaptrace.internal.masking;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.masking.MaskingRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class ValueMaskingTests {

	@Test
	void masksSecretHeadersAndKeepsOrderAndSpelling() {
		Map<String, List<String>> headers = new LinkedHashMap<>();
		headers.put("X-Debug", List.of("saw abc-123-def"));
		headers.put("SOAPAction", List.of("\"http://bank.example/ws#pay\""));
		headers.put("authorization", List.of("Bearer abc-123-def"));
		headers.put("Set-Cookie", List.of("a=1", "b=2"));
		headers.put("X-API-KEY", List.of("k"));
		headers.put("x-tenant", List.of("acme"));
		headers.put("Location", List.of("https://sso/login?ticket=1"));
		headers.put("WWW-Authenticate", List.of("Bearer realm=\"bank\""));
		assertThat(Maskers.with("headers", "X-Tenant").headers(headers)).hasToString("""
				{X-Debug=[saw ***], SOAPAction=["http://bank.example/ws#pay"], authorization=[***], \
				Set-Cookie=[***, ***], X-API-KEY=[***], x-tenant=[***], Location=[https://sso/login?ticket=***], \
				WWW-Authenticate=[Bearer realm="bank"]}""");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			https://bob:p%40ss@host:8443/ws?a=1&b=x y#frag | https://host:8443/ws?a=***&b=***
			https://bob:p@s/s@host/ws                      | https://host/ws
			https://bob:pa/ss@host/ws                      | https://host/ws
			http://[::1]:80/ws?wsdl                        | http://[::1]:80/ws?wsdl
			http://host/ws?c2VjcmV0==                      | http://host/ws?***
			http://host/ws;v=1;jsessionid=A1B2?x=1         | http://host/ws;v=1;jsessionid=***?x=***
			jms:queue?replyToName=r&priority=1             | jms:queue?replyToName=***&priority=***
			mailto:soap@bank.example?subject=Hi            | mailto:soap@bank.example?subject=***
			/ws?a=1#b                                      | /ws?a=***
			""")
	void dropsUserInfoAndFragmentAndMasksQueryValues(String uri, String expected) {
		assertThat(Maskers.builtIn().uri(uri)).isEqualTo(expected);
	}

	@Test
	void showsATraceParentThatLooksLikeACardUnlessTheApplicationHidesIt() {
		Map<String, List<String>> headers = Map.of("traceparent",
				List.of("00-0af7651916cd43dd8448eb211c80319c-4111111111111111-01"));
		assertThat(Maskers.builtIn().headers(headers)).isEqualTo(headers);
		assertThat(Maskers.rules(new MaskingRule() {
		}).headers(headers)).isEqualTo(headers);
		assertThat(Maskers.with("headers", "traceparent").headers(headers)).hasToString("{traceparent=[***]}");
	}

	@Test
	void returnsAPlainAddressItself() {
		String uri = "https://bank.example:8443/ws/orders";
		assertThat(Maskers.builtIn().uri(uri)).isSameAs(uri);
	}

	@ParameterizedTest
	@ValueSource(strings = { "I/O error for \"https://h/ws?a=⟦1⟧\": reset", "No route to jms:q?user=⟦bob⟧, giving up",
			"Login[user=bob, password=⟦a,b<c⟧] failed", "Invalid PIN: ⟦1234⟧", "Sent Bearer ⟦x⟧ and Basic ⟦Ym9iOnB3⟧",
			"Bad <w:Password Type=\"http://h#Text\">⟦x⟧</w:Password> here", "Bad &lt;pin&gt;⟦12⟧&lt;/pin&gt;",
			"Server=db;Pwd=⟦x⟧;Timeout=3", "Basic account 10:30:00, why? a < b & urn:token:v1",
			"cvc-complex-type.2.4.a: Invalid content {http://www.w3.org/2000/09/xmldsig#}Signature",
			"Element \"pin\" must be terminated by the matching end-tag \"</pin>\"." })
	void masksOnlyTheSecretsInAMessage(String marked) {
		assertThat(Maskers.builtIn().text(Maskers.input(marked))).isEqualTo(Maskers.masked(marked));
	}

	@Test
	void masksAFieldByItsNameOrElseByItsValue() {
		ExchangeMasker masker = Maskers.with("elements", "iban");
		assertThat(masker.field("{urn:b}Iban", "DE89")).isEqualTo("***");
		assertThat(masker.field("Cookie", "x")).isEqualTo("***");
		assertThat(masker.field("tenant", "acme DE89")).isEqualTo("acme ***");
	}

}
