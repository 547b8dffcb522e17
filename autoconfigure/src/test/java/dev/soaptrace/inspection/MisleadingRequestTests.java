package dev.soaptrace.inspection;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.server.endpoint.annotation.SoapAction;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Requests that say one thing to us and another to the dispatcher.
 */
class MisleadingRequestTests {

	static final List<String> seen = new CopyOnWriteArrayList<>();

	@AutoClose
	static final App app = App.server(List.of(Shop.class, Wiping.class, Watching.class),
			"soaptrace.exclude-operations=Ping", "soaptrace.server.fields.tenant.soap-header={urn:acme}Tenant",
			"soaptrace.server.fields.caller.transport-header=X-Api-Key");

	@BeforeEach
	void reset() {
		app.reset();
		seen.clear();
	}

	static String tenant(String value) {
		return "<Tenant xmlns='urn:acme'>" + value + "</Tenant>";
	}

	@Test
	void bodyAndHeaderOfAnotherNamespaceAreNotTheRealOnes() {
		app.post(Soap.envelope(SoapVersion.SOAP_11, tenant("acme"), Soap.payload("Notify", ""))
			.replace("<e:Header>", "<x:Header xmlns:x='urn:x'>" + tenant("other")
					+ "</x:Header><x:Body xmlns:x='urn:x'><Ping/></x:Body><e:Header>"));
		assertThat(seen).containsExactly("Notify Notify null");
		assertThat(app.exchange().fields()).containsEntry("tenant", "acme");
	}

	@Test
	void endpointIsDescribedByItsDeclarationAndCannotHideBehindAnExcludedName() {
		app.post(
				Soap.envelope(SoapVersion.SOAP_11,
						"<Action xmlns='http://www.w3.org/2005/08/addressing'>urn:other</Action>", "<Ping/>"),
				"SOAPAction: \"urn:wipe\"");
		assertThat(seen).containsExactly("Ping Wipe urn:wipe");
		assertThat(app.exchangeWithSpanAndTimer().endpoint()).endsWith("#wipe");
	}

	@Test
	void repeatedFieldHeaderIsRefused() {
		assertThat(app
			.post(Soap.envelope(SoapVersion.SOAP_11, tenant("other") + tenant("acme"), Soap.payload("Notify", "")))
			.text()).contains("Client", "more than one value for field 'tenant'");
		assertThat(seen).isEmpty();
		app.exchange();
	}

	@Test
	void fieldFromASecretHeaderIsMasked() {
		app.post(Soap.envelope(Soap.payload("Notify", "")), "X-Api-Key: hunter2");
		assertThat(app.exchange().fields()).containsEntry("caller", "***");
	}

	@Endpoint
	static class Wiping {

		@SoapAction("urn:wipe")
		@PayloadRoot(namespace = Soap.NS, localPart = "Wipe")
		void wipe() {
		}

	}

	static class Watching implements SoapInspector<Void> {

		@Override
		public Void before(SoapCall call) {
			seen.add(call.operation().getLocalPart() + " " + call.endpoint().operation().getLocalPart() + " "
					+ call.endpoint().action());
			return null;
		}

	}

}
