package com.example.shop;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.beans.factory.InitializingBean;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.ws.client.WebServiceTransportException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.WebServiceMessageSender.UriSource;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.ws.transport.http.AbstractHttpWebServiceMessageSender;
import org.springframework.ws.transport.http.ClientHttpRequestConnection;
import org.springframework.ws.transport.http.ClientHttpRequestMessageSender;
import org.springframework.ws.transport.http.HttpComponents5Connection;
import org.springframework.ws.transport.http.HttpComponents5MessageSender;
import org.springframework.ws.transport.http.HttpUrlConnection;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;
import org.springframework.ws.transport.http.JdkHttpClientConnection;
import org.springframework.ws.transport.http.JdkHttpClientMessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * Exercises the private fields and protected methods that the client side reaches.
 */
class SenderTests extends RunningShop {

	private static final String RESERVE = Soap.payload("Reserve", "tea");

	@ParameterizedTest
	@EnumSource
	void connectionSenderAndFactoryCanBeCastToTheirClasses(Sender sender) throws Exception {
		WebServiceMessageSender real = sender.create();
		WebServiceTemplate template = this.templates.messageSenders(real).build();
		Caller caller = inSpan(() -> assertThat(
				Soap.call(template, stockUri(), RESERVE, (request) -> sender.setHeader("X-Cast", "yes")))
			.contains("Reserved"));
		assertThat(template.getMessageSenders()).singleElement().isInstanceOf(real.getClass());
		assertThat(((SaajSoapMessageFactory) template.getMessageFactory()).getMessageFactory()).isNotNull();
		Shop.Trace trace = this.shop.trace(caller.traceId(), 2);
		assertThat(trace.server("Reserve").requestHeader("X-Cast")).containsExactly("yes");
		assertThat(trace.client("Reserve").get("status")).isEqualTo("200");
		assertThat(trace.client("Reserve").get("response.body")).contains("Reserved");
	}

	@ParameterizedTest
	@EnumSource
	void aHeaderThatTheCallerSetsWinsOverTheDestinations(Sender sender) throws Exception {
		WebServiceTemplate template = this.templates.messageSenders(sender.create()).build();
		try (Partner partner = Partner.replying(Soap.payload("Reserved", "tea"))) {
			Soap.call(template, partner.uri("/ws/stock"), RESERVE);
			Soap.call(template, partner.uri("/ws/stock"), RESERVE, (request) -> sender.setHeader("X-Shop", "harbour"));
			assertThat(partner.received()).extracting((request) -> request.headers().get("X-Shop"))
				.containsExactly(List.of("main-street"), List.of("harbour"));
		}
	}

	@ParameterizedTest
	@EnumSource
	void theFirstCallAfterSenderAndInterceptorsAreReplacedIsTraced(Sender sender) throws Exception {
		WebServiceTemplate template = this.templates.build();
		template.setMessageSender(sender.create());
		template.setInterceptors(new ClientInterceptor[0]);
		Caller caller = inSpan(() -> assertThat(
				Soap.call(template, stockUri(), RESERVE, (request) -> sender.setHeader("X-Shop", "harbour")))
			.contains("Reserved"));
		Shop.Trace trace = this.shop.trace(caller.traceId(), 2);
		assertThat(trace.client("Reserve").get("outcome")).isEqualTo("SUCCESS");
		assertThat(trace.client("Reserve").get("request.body")).contains("Reserve");
		assertThat(trace.client("Reserve").get("response.body")).contains("Reserved");
		assertThat(trace.server("Reserve").requestHeader("X-Shop")).hasSize(1);
	}

	@ParameterizedTest
	@EnumSource
	void anErrorPageIsKeptAndTheCallerGetsTheUsualException(Sender sender) throws Exception {
		WebServiceTemplate template = this.templates.messageSenders(sender.create()).build();
		try (Partner partner = new Partner(503, "text/html", "<p>Closed for stocktaking</p>")) {
			Caller caller = inSpan(() -> assertThatExceptionOfType(WebServiceTransportException.class)
				.isThrownBy(() -> Soap.call(template, partner.uri("/"), RESERVE))
				.withMessageContaining("503"));
			Shop.Exchange exchange = this.shop.trace(caller.traceId(), 1).client("Reserve");
			assertThat(exchange.get("outcome")).isEqualTo("ERROR");
			assertThat(exchange.get("status")).isEqualTo("503");
			assertThat(exchange.get("response.body")).contains("Closed for stocktaking");
		}
	}

	@ParameterizedTest
	@EnumSource
	void aSenderJudgesAddressesAsItDoesAlone(Sender sender) throws Exception {
		AbstractHttpWebServiceMessageSender real = sender.create();
		WebServiceMessageSender installed = this.templates.messageSenders(real).build().getMessageSenders()[0];
		URI replies = URI.create(this.shop.http().uri("/replies"));
		assertThat(installed).isNotSameAs(real);
		assertThat(installed.supports(replies, UriSource.APPLICATION)).isTrue();
		assertThat(installed.supports(replies, UriSource.REMOTE)).isFalse();
		assertThat(installed.supports(URI.create("jms:replies"), UriSource.APPLICATION)).isFalse();
		assertThat(checksOfThisLine(installed, replies)).isNotEmpty().isEqualTo(checksOfThisLine(real, replies));
		real.setDestinationPolicy(ReplyPolicy::accept);
		assertThat(installed.supports(replies, UriSource.REMOTE)).isTrue();
		assertThat(installed.supports(replies.resolve("/other"), UriSource.REMOTE)).isFalse();
		assertThat(checksOfThisLine(installed, replies)).isEqualTo(checksOfThisLine(real, replies));
	}

	/** Calls the checks that only some lines have. */
	private static Map<String, Object> checksOfThisLine(WebServiceMessageSender sender, URI uri) throws Exception {
		Map<String, Object> answers = new HashMap<>();
		for (Method method : WebServiceMessageSender.class.getMethods()) {
			if (method.getName().startsWith("supports") && method.getParameterCount() < 2) {
				answers.put(method.getName(),
						(method.getParameterCount() == 0) ? method.invoke(sender) : method.invoke(sender, uri));
			}
		}
		return answers;
	}

	enum Sender {

		URL_CONNECTION, JDK, HTTP_COMPONENTS, SPRING;

		AbstractHttpWebServiceMessageSender create() throws Exception {
			AbstractHttpWebServiceMessageSender sender = switch (this) {
				case URL_CONNECTION -> new HttpUrlConnectionMessageSender();
				case JDK -> new JdkHttpClientMessageSender();
				case HTTP_COMPONENTS -> new HttpComponents5MessageSender();
				case SPRING -> new ClientHttpRequestMessageSender(new JdkClientHttpRequestFactory());
			};
			if (sender instanceof InitializingBean bean) {
				bean.afterPropertiesSet();
			}
			return sender;
		}

		/** Casts the connection, as the callbacks of applications do. */
		void setHeader(String name, String value) throws IOException {
			WebServiceConnection connection = TransportContextHolder.getTransportContext().getConnection();
			switch (this) {
				case URL_CONNECTION -> ((HttpUrlConnection) connection).getConnection().setRequestProperty(name, value);
				case JDK -> ((JdkHttpClientConnection) connection).addRequestHeader(name, value);
				case HTTP_COMPONENTS -> ((HttpComponents5Connection) connection).getHttpPost().setHeader(name, value);
				case SPRING ->
					((ClientHttpRequestConnection) connection).getClientHttpRequest().getHeaders().set(name, value);
			}
		}

	}

}
