package dev.soaptrace.load;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;

import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.ws.WebServiceException;
import org.springframework.ws.client.core.WebServiceMessageCallback;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.client.core.SoapActionCallback;
import org.springframework.ws.transport.http.HttpComponents5ClientFactory;
import org.springframework.ws.transport.http.SimpleHttpComponents5MessageSender;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

/**
 * The mix of calls, each with a secret in it.
 */
final class Traffic implements AutoCloseable {

	static final String SECRET = "planted-s3cret-";

	final LongAdder clientCalls = new LongAdder();

	final LongAdder serverCalls = new LongAdder();

	final LongAdder failedCalls = new LongAdder();

	final PoolingHttpClientConnectionManager pool = PoolingHttpClientConnectionManagerBuilder.create()
		.setMaxConnTotal(64)
		.setMaxConnPerRoute(32)
		.build();

	private final Partner partner = new Partner();

	private final CloseableHttpClient http = client(Duration.ofMinutes(1));

	private final WebServiceTemplate patient;

	private final WebServiceTemplate impatient;

	private final String uri;

	Traffic(WebServiceTemplateBuilder builder, String uri) {
		this.patient = builder.messageSenders(new SimpleHttpComponents5MessageSender(this.http)).build();
		this.impatient = builder.messageSenders(new SimpleHttpComponents5MessageSender(client(Duration.ofMillis(30))))
			.build();
		this.uri = uri;
		forgetRequests();
	}

	private CloseableHttpClient client(Duration timeout) {
		return HttpClients.custom()
			.setConnectionManager(this.pool)
			.setConnectionManagerShared(true)
			.disableAutomaticRetries()
			.addRequestInterceptorFirst(new HttpComponents5ClientFactory.RemoveSoapHeadersInterceptor())
			.setDefaultRequestConfig(org.apache.hc.client5.http.config.RequestConfig.custom()
				.setResponseTimeout(org.apache.hc.core5.util.Timeout.of(timeout))
				.build())
			.build();
	}

	void forgetRequests() {
		this.partner.answer((request, socket) -> {
			if (request.startLine().contains("/reset")) {
				Partner.Reply.RESET.write(request, socket);
			}
			else if (request.startLine().contains("/malformed")) {
				Partner.Reply.soap(200, Stack.SAAJ_11, request.text().replace("</password>", "</oops>"))
					.write(request, socket);
			}
		});
	}

	/**
	 * Makes the call with a number. Of each 200, 138 succeed.
	 */
	void call(int number) throws IOException {
		String secret = "<password>" + SECRET + number + "</password>";
		int kind = number % 200;
		if (kind == 0) {
			fail(this.impatient, this.partner.uri() + "/timeout", "Echo", secret, null);
		}
		else if (kind < 2) {
			fail(this.patient, this.partner.uri() + "/reset?token=" + SECRET, "Echo", secret, null);
		}
		else if (kind < 6) {
			fail(this.patient, this.partner.uri() + "/malformed", "Echo", secret, null);
		}
		else if (kind < 12) {
			postMalformed(Soap.envelope(Soap.payload("Echo", secret)).replace("</password>", "<"));
		}
		else if (kind < 32) {
			fail(this.patient, this.uri, "MadeUp" + number, secret, new SoapActionCallback("urn:made:up:" + number));
		}
		else if (kind < 62) {
			fail(this.patient, this.uri, "Fail", secret, null);
		}
		else if (kind < 64) {
			// The limit falls at a different place in the password each time.
			send(this.patient, this.uri, "Echo", "<note>" + "n".repeat(16_170 + number % 47) + "</note>" + secret
					+ "<note>" + "n".repeat(200_000) + "</note>", null);
		}
		else {
			send(this.patient, this.uri, (kind < 74) ? "Notify" : "Echo", secret, null);
		}
	}

	private void send(WebServiceTemplate template, String target, String operation, String content,
			WebServiceMessageCallback callback) {
		this.clientCalls.increment();
		this.serverCalls.add(target.equals(this.uri) ? 1 : 0);
		template.sendSourceAndReceive(target, new StringSource(Soap.payload(operation, content)), callback,
				(reply) -> reply);
	}

	private void fail(WebServiceTemplate template, String target, String operation, String content,
			WebServiceMessageCallback callback) {
		assertThatExceptionOfType(WebServiceException.class)
			.isThrownBy(() -> send(template, target, operation, content, callback));
		this.failedCalls.add(target.equals(this.uri) ? 2 : 1);
	}

	private void postMalformed(String envelope) throws IOException {
		this.serverCalls.increment();
		this.failedCalls.increment();
		int status = this.http.execute(ClassicRequestBuilder.post(this.uri)
			.setEntity(envelope, org.apache.hc.core5.http.ContentType.TEXT_XML)
			.build(), (response) -> response.getCode());
		assertThat(status).isEqualTo(400);
	}

	@Override
	public void close() {
		this.pool.close();
		this.partner.close();
	}

}
