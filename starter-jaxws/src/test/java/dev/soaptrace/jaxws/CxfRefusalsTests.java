package dev.soaptrace.jaxws;

import java.util.List;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.headers.SoapFields;
import dev.soaptrace.jaxws.bank.Bank;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.Teller;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.xml.soap.SOAPBody;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import jakarta.xml.ws.handler.soap.SOAPMessageContext;
import org.apache.cxf.Bus;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The ways in which a request to CXF is turned down, and those in which it must not slip
 * through.
 */
class CxfRefusalsTests {

	private static final String TENANT = "<Tenant xmlns='urn:keys'>%s</Tenant>";

	static App app;

	private EndpointImpl endpoint;

	@BeforeAll
	static void start() {
		app = App.server(List.of(), "soaptrace.server.fields.tenant.soap-header={urn:keys}Tenant",
				"soaptrace.server.fields.tenant.required=true");
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@AfterEach
	void close() throws Exception {
		this.endpoint.close();
		app.reset();
	}

	private EndpointImpl endpoint(Object implementor) {
		this.endpoint = new EndpointImpl(app.bean(Bus.class), implementor);
		return this.endpoint;
	}

	private static HttpMessage post(String headers, String body) {
		return app.post("/services/it", Stack.SAAJ_11, Soap.envelope(SoapVersion.SOAP_11, headers, body));
	}

	@Test
	void fieldIsReadFromAHeaderThatIsAnArgumentToo() {
		endpoint(new Greeter()).publish("/it");
		String greet = Soap.payload("greet", "");
		assertThat(post(TENANT.formatted("blue"), greet).text()).contains("blue {tenant=blue}");
		assertThat(post(TENANT.formatted("blue") + TENANT.formatted("red"), greet).text())
			.contains("more than one value");
		assertThat(app.exchanges(2)).extracting(SoapExchange::outcome)
			.containsExactlyInAnyOrder(Outcome.SUCCESS, Outcome.FAULT);
	}

	@Test
	void getThatWouldRunAnEndpointIsChecked() {
		endpoint(new CxfFeaturesTests.Anything()).publish("/it");
		assertThat(app.get("/services/it").text()).contains("Missing required field");
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.FAULT);
	}

	@Test
	void handlersOwnFaultIsRecorded() {
		endpoint(new Teller()).setHandlers(List.of(new Doorman()));
		this.endpoint.publish("/it");
		HttpMessage reply = post(TENANT.formatted("blue"), Calls.PAY);
		assertThat(app.exchangeWithSpanAndTimer().fault().reason()).isEqualTo("Who are you?");
		assertThat(app.exchange().status()).isEqualTo(reply.status());
	}

	@Test
	void interceptorsOwnStatusIsRecorded() {
		endpoint(new Teller()).getInInterceptors().add(new AbstractPhaseInterceptor<Message>(Phase.PRE_INVOKE) {

			@Override
			public void handleMessage(Message message) {
				((HttpServletResponse) message.get("HTTP.RESPONSE")).setStatus(403);
				message.getInterceptorChain().abort();
			}

		});
		this.endpoint.publish("/it");
		assertThat(post("", Calls.PAY).status()).isEqualTo(403);
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::outcome, SoapExchange::status)
			.containsExactly(Outcome.ERROR, 403);
	}

	@WebService(targetNamespace = Bank.NS)
	public static class Greeter {

		public String greet(@WebParam(name = "Tenant", targetNamespace = "urn:keys", header = true) String tenant) {
			return tenant + " " + SoapFields.all();
		}

	}

	static class Doorman implements SOAPHandler<SOAPMessageContext> {

		@Override
		public boolean handleMessage(SOAPMessageContext context) {
			try {
				SOAPBody body = context.getMessage().getSOAPBody();
				body.removeContents();
				body.addFault(new QName(Soap.SOAP_11, "Client"), "Who are you?");
				return false;
			}
			catch (SOAPException ex) {
				throw new IllegalStateException(ex);
			}
		}

		@Override
		public boolean handleFault(SOAPMessageContext context) {
			return true;
		}

		@Override
		public void close(MessageContext context) {
		}

		@Override
		public Set<QName> getHeaders() {
			return Set.of();
		}

	}

}
