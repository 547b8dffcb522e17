package dev.soaptrace.addressing;

import java.net.URI;
import java.util.List;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.ws.client.core.WebServiceMessageExtractor;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInvocationChain;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.server.endpoint.MessageEndpoint;
import org.springframework.ws.server.endpoint.adapter.MessageEndpointAdapter;
import org.springframework.ws.soap.addressing.client.ActionCallback;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The messages of the WS-* protocols are marked, and can be left out.
 */
class InfrastructureTests {

	private static App marking;

	private static App excluding;

	@BeforeAll
	static void start() {
		marking = App.server(List.of(AnyMessage.class, MessageEndpointAdapter.class));
		excluding = App.server(List.of(AnyMessage.class, MessageEndpointAdapter.class),
				"soaptrace.exclude-infrastructure=true");
	}

	@AfterAll
	static void stop() {
		marking.close();
		excluding.close();
	}

	@ParameterizedTest
	@CsvSource({ "http://docs.oasis-open.org/ws-rx/wsrm/200702,CreateSequence",
			"http://schemas.xmlsoap.org/ws/2005/02/rm,TerminateSequence",
			"http://docs.oasis-open.org/ws-sx/ws-trust/200512,RequestSecurityToken",
			"http://schemas.xmlsoap.org/ws/2005/02/trust,RequestSecurityToken",
			"http://docs.oasis-open.org/ws-sx/ws-secureconversation/200512,SecurityContextToken",
			"http://schemas.xmlsoap.org/ws/2004/09/mex,GetMetadata" })
	void aProtocolsPayloadIsMarkedOrLeftOut(String namespace, String name) {
		assertMarkedOrLeftOut(namespace + "/" + name, "<" + name + " xmlns=\"" + namespace + "\"/>");
	}

	@ParameterizedTest
	@ValueSource(strings = { "http://docs.oasis-open.org/ws-rx/wsrm/200702/SequenceAcknowledgement",
			"http://schemas.xmlsoap.org/ws/2005/02/rm/LastMessage",
			"http://schemas.xmlsoap.org/ws/2004/09/transfer/Get" })
	void anEmptyBodyWithAProtocolsActionIsMarkedOrLeftOut(String action) {
		assertMarkedOrLeftOut(action, null);
	}

	@Test
	void aProtocolsActionDoesNotHideABusinessPayload() {
		call(excluding.reset(), "http://docs.oasis-open.org/ws-rx/wsrm/200702/CreateSequence",
				Soap.payload("Order", ""));
		assertThat(excluding.exchanges(2)).noneMatch(SoapExchange::infrastructure);
	}

	private static void assertMarkedOrLeftOut(String action, String payload) {
		call(marking.reset(), action, payload);
		assertThat(marking.exchanges(2)).allMatch(SoapExchange::infrastructure);
		call(excluding.reset(), action, payload);
		// The business call gives a wrongly recorded exchange the time to show.
		call(excluding, "urn:place", Soap.payload("Order", ""));
		assertThat(excluding.exchanges(2)).extracting(SoapExchange::operation).containsOnly("Order");
		assertThat(excluding.soapSpans()).hasSize(2);
		assertThat(excluding.timers(Side.CLIENT)).hasSize(1);
		assertThat(excluding.timers(Side.SERVER)).hasSize(1);
	}

	private static void call(App app, String action, String payload) {
		assertThat(app.template().<Boolean>sendAndReceive(app.uri("/ws"), (request) -> {
			if (payload != null) {
				Interceptors.writePayload(request, payload);
			}
			new ActionCallback(URI.create(action)).doWithMessage(request);
		}, (WebServiceMessageExtractor<Boolean>) (reply) -> true)).isTrue();
	}

	static class AnyMessage implements EndpointMapping {

		@Override
		public EndpointInvocationChain getEndpoint(MessageContext request) {
			return new EndpointInvocationChain((MessageEndpoint) (context) -> Interceptors
				.writePayload(context.getResponse(), Soap.payload("Done", "")));
		}

	}

}
