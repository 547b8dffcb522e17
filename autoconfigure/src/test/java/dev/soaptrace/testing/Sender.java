package dev.soaptrace.testing;

import java.time.Duration;

import org.apache.hc.client5.http.impl.classic.HttpClients;

import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.http.ClientHttpRequestConnection;
import org.springframework.ws.transport.http.ClientHttpRequestMessageSender;
import org.springframework.ws.transport.http.HttpComponents5ClientFactory;
import org.springframework.ws.transport.http.HttpComponents5Connection;
import org.springframework.ws.transport.http.HttpUrlConnection;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;
import org.springframework.ws.transport.http.JdkHttpClientConnection;
import org.springframework.ws.transport.http.JdkHttpClientMessageSender;
import org.springframework.ws.transport.http.SimpleHttpComponents5MessageSender;

/**
 * The HTTP senders, each with a short timeout.
 */
public enum Sender {

	URL_CONNECTION(HttpUrlConnection.class), JDK(JdkHttpClientConnection.class),
	HTTP_COMPONENTS(HttpComponents5Connection.class), REQUEST_FACTORY(ClientHttpRequestConnection.class);

	private static final java.net.http.HttpClient jdk = java.net.http.HttpClient.newBuilder()
		.version(java.net.http.HttpClient.Version.HTTP_1_1)
		.build();

	public final Class<? extends WebServiceConnection> connectionType;

	Sender(Class<? extends WebServiceConnection> connectionType) {
		this.connectionType = connectionType;
	}

	public WebServiceMessageSender create() {
		return create(Duration.ofSeconds(30));
	}

	public WebServiceMessageSender create(Duration timeout) {
		switch (this) {
			case URL_CONNECTION -> {
				HttpUrlConnectionMessageSender sender = new HttpUrlConnectionMessageSender();
				sender.setReadTimeout(timeout);
				return sender;
			}
			case JDK -> {
				JdkHttpClientMessageSender sender = new JdkHttpClientMessageSender(jdk);
				sender.setRequestTimeout(timeout);
				return sender;
			}
			case HTTP_COMPONENTS -> {
				return new SimpleHttpComponents5MessageSender(HttpClients.custom()
					.disableAutomaticRetries()
					.addRequestInterceptorFirst(new HttpComponents5ClientFactory.RemoveSoapHeadersInterceptor())
					.setDefaultRequestConfig(org.apache.hc.client5.http.config.RequestConfig.custom()
						.setResponseTimeout(org.apache.hc.core5.util.Timeout.of(timeout))
						.build())
					.build());
			}
			default -> {
				SimpleClientHttpRequestFactory factory = new SimpleClientHttpRequestFactory();
				factory.setReadTimeout(timeout);
				return new ClientHttpRequestMessageSender(factory);
			}
		}
	}

}
