package dev.soaptrace.installation;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.client.SoapTrace;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.engine.support.descriptor.UriSource;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.client.WebServiceIOException;
import org.springframework.ws.client.WebServiceTransportException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.transport.FaultAwareWebServiceConnection;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.context.TransportContextHolder;
import org.springframework.ws.transport.http.HttpComponents5ClientFactory;
import org.springframework.ws.transport.http.HttpUrlConnection;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;
import org.springframework.ws.transport.http.SimpleHttpComponents5MessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

class ClientInstallationTests {

	static final String ORDER = Soap.payload("Order", "");

	@AutoClose
	static final App app = App.client(List.of(Clients.class), "soaptrace.messages.capture=all");

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
	}

	private void assertTracedOnce(WebServiceTemplate template) {
		app.reset();
		this.partner.answer(Partner.Reply.soap(200, Stack.SAAJ_11, Soap.envelope(ORDER)));
		assertThat(Soap.call(template, this.partner.uri(), ORDER)).contains("Order");
		assertThat(app.exchangeWithSpanAndTimer().request().body()).isEqualTo(this.partner.request().text());
		assertThat(this.partner.request().header("traceparent")).hasSize(1);
	}

	@Test
	void beansAndGatewaysAreInstrumented() {
		assertTracedOnce(app.bean(WebServiceTemplate.class));
		assertTracedOnce(app.bean(Gateway.class).getWebServiceTemplate());
	}

	@Test
	void senderReplacedDuringStartUpSeesAConnectionThatCannotOpen() {
		assertThatExceptionOfType(WebServiceIOException.class)
			.isThrownBy(() -> Soap.call(app.bean(Service.class).template, this.partner.uri(), ORDER));
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::outcome, SoapExchange::sent, SoapExchange::error)
			.containsExactly(Outcome.ERROR, false, new Failure("java.io.IOException", "No route"));
	}

	@Test
	void templateMadeByHandNeedsOneCallAndToleratesMore() {
		WebServiceTemplate template = new WebServiceTemplate();
		Soap.call(template, this.partner.uri(), ORDER);
		assertThat(app.exchanges()).isEmpty();
		assertTracedOnce(SoapTrace.instrument(template, app.context));
		assertTracedOnce(SoapTrace.instrument(app.builder().configure(template), app.context));
		assertThat(template.getInterceptors()).hasSize(1);
	}

	@Test
	void hooksComeBackWhateverIsReplaced() {
		WebServiceTemplate template = app.template();
		template.setMessageFactory(Stack.AXIOM_11.factory());
		template.setInterceptors(null);
		assertTracedOnce(template);
		template.setMessageSender(Sender.URL_CONNECTION.create());
		template.setMessageFactory(Stack.SAAJ_11.factory());
		assertTracedOnce(template);
		assertTracedOnce(template);
	}

	@Test
	void partsCopiedToAnotherTemplateRecordOnce() {
		WebServiceTemplate first = app.template();
		WebServiceTemplate second = new WebServiceTemplate(first.getMessageFactory());
		Soap.call(second, this.partner.uri(), ORDER);
		assertThat(app.exchanges()).isEmpty();
		second.setMessageSenders(first.getMessageSenders());
		assertTracedOnce(second);
		second.setInterceptors(first.getInterceptors());
		assertTracedOnce(SoapTrace.instrument(second, app.context));
	}

	@Test
	void springsOwnObservationsDoNotDoubleOurs() {
		WebServiceTemplate template = app.template();
		template.setObservationRegistry(app.bean(ObservationRegistry.class));
		assertTracedOnce(template);
	}

	@Test
	void senderAndFactoryCanBeCastAndChanged() {
		HttpUrlConnectionMessageSender sender = new HttpUrlConnectionMessageSender();
		WebServiceTemplate template = app.template(sender, Stack.SAAJ_11);
		((HttpUrlConnectionMessageSender) template.getMessageSenders()[0]).setAcceptGzipEncoding(false);
		assertThat(sender.isAcceptGzipEncoding()).isFalse();
		assertThat(((SaajSoapMessageFactory) template.getMessageFactory()).getMessageFactory()).isNotNull();
		assertThat(template.getMessageSenders()[0]).isEqualTo(sender);
	}

	@Test
	void subclassOfTheTemplateCanCastTheConnectionAndReadTheErrorItself() {
		WebServiceTemplate template = app.builder()
			.messageSenders(Sender.URL_CONNECTION.create())
			.configure(new WebServiceTemplate() {
				@Override
				protected Object handleError(WebServiceConnection connection, WebServiceMessage request)
						throws IOException {
					throw new IllegalStateException(new String(
							((HttpUrlConnection) connection).getConnection().getErrorStream().readAllBytes()));
				}
			});
		this.partner.answer(Partner.Reply.bytes(503, "text/html", "Down".getBytes()));
		assertThatIllegalStateException().isThrownBy(() -> Soap.call(template, this.partner.uri(), ORDER))
			.withMessage("Down");
		assertThat(app.exchangeWithSpanAndTimer().status()).isEqualTo(503);
	}

	@Test
	void finalConnectionClassCanBeCastAndOffersNoFurtherInterface() {
		List<Boolean> faultAware = new ArrayList<>();
		WebServiceTemplate template = app.builder()
			.messageSenders(new EchoSender())
			.configure(new WebServiceTemplate() {
				@Override
				protected boolean hasError(WebServiceConnection connection, WebServiceMessage request) {
					return !faultAware.add(connection instanceof FaultAwareWebServiceConnection);
				}
			});
		assertThat(Soap.call(template, "echo:here", ORDER,
				(message) -> assertThat(TransportContextHolder.getTransportContext().getConnection())
					.isInstanceOf(EchoConnection.class)))
			.contains("Order");
		assertThat(faultAware).containsExactly(false);
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::transport, SoapExchange::outcome)
			.containsExactly("echo", Outcome.SUCCESS);
	}

	@ParameterizedTest
	@EnumSource(names = { "URL_CONNECTION", "JDK" })
	void replyFromAnInterceptorSendsNothing(Sender sender) {
		WebServiceTemplate template = app.template(sender.create(), Stack.SAAJ_11, Interceptors.onRequest((context) -> {
			Interceptors.writePayload(context.getResponse(), Soap.payload("Cached", ""));
			return true;
		}));
		assertThat(Soap.call(template, this.partner.uri(), ORDER)).contains("Cached");
		assertThat(this.partner.requests()).isEmpty();
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::outcome, SoapExchange::sent, SoapExchange::status)
			.containsExactly(Outcome.SUCCESS, false, null);
	}

	@Test
	void poolOfOneConnectionIsNeverLeftLeased() throws Exception {
		PoolingHttpClientConnectionManager pool = PoolingHttpClientConnectionManagerBuilder.create()
			.setMaxConnTotal(1)
			.setMaxConnPerRoute(1)
			.build();
		try (CloseableHttpClient http = HttpClients.custom()
			.setConnectionManager(pool)
			.disableAutomaticRetries()
			.addRequestInterceptorFirst(new HttpComponents5ClientFactory.RemoveSoapHeadersInterceptor())
			.build()) {
			WebServiceTemplate template = app.template(new SimpleHttpComponents5MessageSender(http), Stack.SAAJ_11);
			List<Partner.Reply> replies = List.of(
					Partner.Reply.bytes(200, "text/xml", Soap.gzip(Soap.envelope(ORDER)), "Content-Encoding: gzip"),
					Partner.Reply.soap(500, Stack.SAAJ_11, Soap.fault(SoapVersion.SOAP_11, "No")),
					Partner.Reply.bytes(503, "text/html", "<p>Down</p>".repeat(200_000).getBytes()),
					Partner.Reply.bytes(200, "text/html", "<p>Login".getBytes()));
			for (Partner.Reply reply : replies) {
				this.partner.answer(reply);
				catchThrowable(() -> Soap.call(template, this.partner.uri(), ORDER));
				assertThat(pool.getTotalStats().getLeased()).isZero();
			}
			assertThat(app.exchanges(4)).extracting(SoapExchange::outcome)
				.containsExactly(Outcome.SUCCESS, Outcome.FAULT, Outcome.ERROR, Outcome.ERROR);
			assertThat(app.exchanges().get(2).response()).extracting(CapturedMessage::size, CapturedMessage::truncated)
				.containsExactly(2_200_000L, true);
		}
	}

	@ParameterizedTest
	@EnumSource(names = { "URL_CONNECTION", "JDK" })
	void errorPageThatNeverEndsDoesNotHoldTheCall(Sender sender) {
		this.partner.answer(Partner.Reply
			.raw("HTTP/1.1 503 Down\r\nContent-Type: text/html\r\nContent-Length: 999\r\n\r\n<p>Half"));
		WebServiceTemplate template = app.template(sender.create(Duration.ofDays(1)), Stack.SAAJ_11);
		Assertions.assertTimeoutPreemptively(Duration.ofMinutes(1),
				() -> assertThatExceptionOfType(WebServiceTransportException.class)
					.isThrownBy(() -> Soap.call(template, this.partner.uri(), ORDER)));
		assertThat(app.exchange().response()).extracting(CapturedMessage::size, CapturedMessage::truncated)
			.containsExactly(999L, true);
	}

	static class Clients {

		@Bean
		WebServiceTemplate template() {
			return new WebServiceTemplate();
		}

		@Bean
		Gateway gateway() {
			return new Gateway();
		}

		@Bean
		Service service(WebServiceTemplateBuilder builder) {
			WebServiceTemplate template = builder.build();
			template.setMessageSender(new HttpUrlConnectionMessageSender() {
				@Override
				public WebServiceConnection createConnection(URI uri) throws IOException {
					throw new IOException("No route");
				}
			});
			template.setInterceptors(new ClientInterceptor[0]);
			return new Service(template);
		}

	}

	static class Gateway extends WebServiceGatewaySupport {

	}

	record Service(WebServiceTemplate template) {
	}

	record EchoSender() implements WebServiceMessageSender {

		@Override
		public WebServiceConnection createConnection(URI uri) {
			return new EchoConnection(uri, new ArrayList<>());
		}

		@Override
		public boolean supports(URI uri, UriSource source) {
			return true;
		}

	}

	record EchoConnection(URI getUri, List<WebServiceMessage> messages) implements WebServiceConnection {

		@Override
		public void send(WebServiceMessage message) {
			this.messages.add(message);
		}

		@Override
		public WebServiceMessage receive(WebServiceMessageFactory factory) {
			return this.messages.get(0);
		}

		@Override
		public boolean hasError() {
			return false;
		}

		@Override
		public String getErrorMessage() {
			return null;
		}

		@Override
		public void close() {
		}

	}

}
