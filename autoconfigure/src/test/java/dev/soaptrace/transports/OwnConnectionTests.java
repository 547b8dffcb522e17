package dev.soaptrace.transports;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.saaj.SaajSoapMessage;
import org.springframework.ws.transport.AbstractWebServiceConnection;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A transport of the application's own, on the lowest of Spring WS's base classes.
 */
@ExtendWith(OutputCaptureExtension.class)
class OwnConnectionTests {

	static final String ORDER = Soap.payload("Order", "<password>hunter2secret</password>");

	@AutoClose
	static final App app = App.client("soaptrace.messages.capture=all", "soaptrace.destinations.bank.uri=pipe://bank",
			"soaptrace.destinations.bank.transport-headers.X-Api-Key=ours",
			"soaptrace.destinations.bank.transport-headers.X-Channel=ours");

	private static String call(WebServiceTemplate template) {
		return Soap.call(template, "pipe://bank", ORDER,
				(request) -> ((SaajSoapMessage) request).getSaajMessage()
					.getMimeHeaders()
					.addHeader("X-Channel", "theirs"));
	}

	@Test
	void itGetsTheHeadersOnceAndIsCapturedAndOtherwiseUnchanged(CapturedOutput output) {
		Pipe bare = new PipeWithHeaders();
		WebServiceTemplate plain = new WebServiceTemplate();
		plain.setMessageSender(bare.sender());
		Pipe pipe = new PipeWithHeaders();
		assertThat(call(app.reset().template(pipe.sender(), Stack.SAAJ_11))).isEqualTo(call(plain));
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		List<String> ours = List.of("X-Api-Key: ours",
				"traceparent: 00-" + exchange.traceId() + "-" + exchange.spanId() + "-");
		assertThat(pipe.events).filteredOn((event) -> ours.stream().anyMatch(event::startsWith)).hasSize(2);
		assertThat(pipe.events).filteredOn((event) -> ours.stream().noneMatch(event::startsWith))
			.isEqualTo(bare.events)
			.contains("X-Channel: theirs")
			.endsWith("flush", "close");
		assertThat(pipe.events.indexOf("X-Api-Key: ours")).isLessThan(pipe.events.indexOf("body"));
		assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(List.of(exchange.request().body(), exchange.response().body()))
			.containsOnly(bare.body.toString(StandardCharsets.UTF_8).replace("hunter2secret", "***"));
		assertThat(output).doesNotContain("WARN");
	}

	@Test
	void oneThatTakesNoHeadersIsWarnedOf(CapturedOutput output) {
		call(app.reset().template(new Pipe().sender(), Stack.SAAJ_11));
		assertThat(app.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(output).contains("takes no transport headers");
	}

	/**
	 * Answers with what it was sent.
	 */
	static class Pipe extends AbstractWebServiceConnection {

		final List<String> events = new ArrayList<>();

		final ByteArrayOutputStream body = new ByteArrayOutputStream();

		WebServiceMessageSender sender() {
			return new WebServiceMessageSender() {

				@Override
				public WebServiceConnection createConnection(URI uri) {
					return Pipe.this;
				}

				@Override
				public boolean supports(URI uri, UriSource source) {
					return true;
				}

			};
		}

		public void addRequestHeader(String name, String value) {
			this.events.add(name + ": " + value);
		}

		public Iterator<String> getResponseHeaderNames() {
			return List.of("Content-Type").iterator();
		}

		public Iterator<String> getResponseHeaders(String name) {
			return ("Content-Type".equalsIgnoreCase(name) ? List.of("text/xml") : List.<String>of()).iterator();
		}

		@Override
		protected TransportOutputStream createTransportOutputStream() {
			return new TransportOutputStream() {

				@Override
				public void addHeader(String name, String value) {
					addRequestHeader(name, value);
				}

				@Override
				protected OutputStream createOutputStream() {
					Pipe.this.events.add("body");
					return Pipe.this.body;
				}

				@Override
				public void flush() {
					Pipe.this.events.add("flush");
				}

				@Override
				public void close() {
					Pipe.this.events.add("close");
				}

			};
		}

		@Override
		protected TransportInputStream createTransportInputStream() {
			return new TransportInputStream() {

				@Override
				protected InputStream createInputStream() {
					return new ByteArrayInputStream(Pipe.this.body.toByteArray());
				}

				@Override
				public Iterator<String> getHeaderNames() {
					return getResponseHeaderNames();
				}

				@Override
				public Iterator<String> getHeaders(String name) {
					return getResponseHeaders(name);
				}

			};
		}

		@Override
		public URI getUri() {
			return URI.create("pipe://bank");
		}

		@Override
		public boolean hasError() {
			return false;
		}

		@Override
		public String getErrorMessage() {
			return null;
		}

	}

	static class PipeWithHeaders extends Pipe implements HeadersAwareSenderWebServiceConnection {

	}

}
