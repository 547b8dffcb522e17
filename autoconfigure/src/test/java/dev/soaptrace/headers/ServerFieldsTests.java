package dev.soaptrace.headers;

import java.util.List;
import java.util.Map;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import jakarta.xml.bind.JAXBElement;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;

class ServerFieldsTests {

	static final String TENANT = "<t:Tenant xmlns:t=\"urn:acme\" e:mustUnderstand=\"1\">%s</t:Tenant>";

	@AutoClose
	static final Partner partner = new Partner();

	@AutoClose
	static final App app = App.server(List.of(Shop.class, OnEveryStack.class, Relay.class),
			"soaptrace.server.trace-id-header=X-Trace-Id",
			"soaptrace.server.fields.tenant.soap-header={urn:acme}Tenant",
			"soaptrace.server.fields.tenant.transport-header=X-Tenant", "soaptrace.server.fields.tenant.required=true",
			"soaptrace.server.fields.token.transport-header=X-Session",
			"soaptrace.destinations.next.uri=" + partner.uri(), "soaptrace.destinations.next.forward-fields=tenant");

	@BeforeEach
	void reset() {
		app.reset().bean(Shop.class).mdc.clear();
		partner.answer(Partner.Reply.soap(202, Stack.SAAJ_11, ""));
	}

	static HttpMessage post(Stack stack, String headers, String operation, String... transport) {
		return app.post("/" + stack, stack, Soap.envelope(stack.version(), headers, Soap.payload(operation, "")),
				transport);
	}

	@ParameterizedTest
	@EnumSource
	void fieldIsUnderstoodAndReachesMdcSpanAndRecord(Stack stack) {
		assertThat(post(stack, TENANT.formatted(" acme "), "Echo", "X-Tenant: other", "X-Session: hunter2").status())
			.isEqualTo(200);
		assertThat(app.exchange().fields()).isEqualTo(Map.of("tenant", "acme", "token", "***"));
		assertThat(app.bean(Shop.class).mdc.get(0)).containsAllEntriesOf(app.exchange().fields());
		assertThat(App.attribute(app.span(app.exchange().spanId()), "tenant")).isEqualTo("acme");
	}

	@ParameterizedTest
	@EnumSource
	void missingRequiredFieldIsAClientFaultAndTheEndpointDoesNotRun(Stack stack) {
		HttpMessage reply = post(stack, "", "Echo", "X-Tenant: ");
		assertThat(reply.text()).contains(stack.version().getEnvelopeNamespaceUri(), "Missing required field 'tenant'");
		assertThat(app.exchangeWithSpanAndTimer().fault().code()).isEqualTo(Soap.senderCode(stack.version()));
		assertThat(app.bean(Shop.class).mdc).isEmpty();
	}

	@Test
	void faultHasTheRequestsVersionWhereTheFactoryReadsBoth() {
		HttpMessage reply = app.post("/" + Stack.AXIOM_11, Stack.SAAJ_12,
				Soap.envelope(SoapVersion.SOAP_12, "", Soap.payload("Echo", "")));
		assertThat(reply.text()).contains(Soap.SOAP_12, "Sender").doesNotContain(Soap.SOAP_11);
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.FAULT);
	}

	@Test
	void fieldIsForwardedWhileServingAndNotAfterwards() {
		assertThat(post(Stack.SAAJ_11, "", "Relay", "X-Tenant: acme").text()).contains(">acme<");
		assertThat(partner.request().header("X-Tenant")).containsExactly("acme");
		assertThat(partner.request().text()).contains("<Tenant xmlns=\"urn:acme\">acme</Tenant>");
		app.exchanges(2);
		Soap.call(app.template(), partner.answer(Partner.Reply.soap(202, Stack.SAAJ_11, "")).uri(),
				Soap.payload("Order", ""));
		assertThat(partner.request().comparable()).doesNotContain("acme");
	}

	@Test
	void lineBreakAndMarkupInAFieldStayText() {
		post(Stack.SAAJ_11, TENANT.formatted("a&#13;&#10;X-Admin: yes&lt;b>"), "Relay");
		assertThat(partner.request().headers()).noneMatch((header) -> header.contains("X-Admin"));
		assertThat(partner.request().text()).contains("yes&lt;b&gt;");
		assertThat(app.exchange(2, Side.SERVER).fields()).containsEntry("tenant", "a\\r\\nX-Admin: yes<b>");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Echo", "Fail", "Notify", "Unknown", "<malformed" })
	void traceIdIsReturnedWhateverHappens(String operation) {
		assertThat(post(Stack.SAAJ_11, "", operation, "X-Tenant: acme").header("X-Trace-Id"))
			.containsExactly(app.exchange().traceId());
	}

	@Endpoint
	static class Relay {

		final WebServiceTemplate template;

		Relay(WebServiceTemplateBuilder builder) {
			this.template = builder.build();
		}

		@PayloadRoot(namespace = Soap.NS, localPart = "Relay")
		@ResponsePayload
		JAXBElement<String> relay() {
			Soap.call(this.template, partner.uri(), Soap.payload("Order", ""));
			return new JAXBElement<>(new QName(Soap.NS, "Done"), String.class, SoapFields.get("tenant").orElseThrow());
		}

	}

}
