package dev.soaptrace.benchmark;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamResult;

import dev.soaptrace.client.SoapTrace;
import io.micrometer.observation.ObservationRegistry;

import org.springframework.context.ApplicationContext;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.client.support.interceptor.ClientInterceptorAdapter;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.AbstractHttpSenderConnection;
import org.springframework.ws.transport.http.AbstractHttpWebServiceMessageSender;
import org.springframework.xml.transform.StringSource;
import org.springframework.xml.transform.TransformerHelper;

/**
 * A client's call, over a transport in memory.
 */
public final class ClientCalls {

	public static Callable<Object> create(Variant variant, Messages messages, ApplicationContext application) {
		WebServiceTemplate template = new WebServiceTemplate();
		template.setMessageSender(new MemorySender(Messages.envelope(messages.reply())));
		switch (variant) {
			case SPRING -> template.setObservationRegistry(application.getBean(ObservationRegistry.class));
			case LOGGING -> template.setInterceptors(new ClientInterceptor[] { new EnvelopeLogging() });
			case DEFAULTS, CAPTURE, FIELDS, REFUSALS -> SoapTrace.instrument(template, application);
			default -> {
				// The bare call.
			}
		}
		return () -> template.sendSourceAndReceive("http://partner.example/ws", new StringSource(messages.request()),
				(reply) -> reply);
	}

	/**
	 * The transform of {@code SoapEnvelopeLoggingInterceptor}, without writing the log.
	 */
	static class EnvelopeLogging extends ClientInterceptorAdapter {

		private final TransformerHelper transformers = new TransformerHelper();

		String last;

		@Override
		public boolean handleRequest(MessageContext context) {
			return log(context.getRequest());
		}

		@Override
		public boolean handleResponse(MessageContext context) {
			return log(context.getResponse());
		}

		private boolean log(WebServiceMessage message) {
			try {
				Transformer transformer = this.transformers.createTransformer();
				transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
				transformer.setOutputProperty(OutputKeys.INDENT, "no");
				StringWriter text = new StringWriter();
				transformer.transform(((SoapMessage) message).getEnvelope().getSource(), new StreamResult(text));
				this.last = "Message: " + text;
				return true;
			}
			catch (TransformerException ex) {
				throw new IllegalStateException(ex);
			}
		}

	}

	static class MemorySender extends AbstractHttpWebServiceMessageSender {

		private final byte[] reply;

		MemorySender(byte[] reply) {
			this.reply = reply;
		}

		@Override
		public WebServiceConnection createConnection(URI uri) {
			return new MemoryConnection(uri, this.reply);
		}

	}

	static class MemoryConnection extends AbstractHttpSenderConnection {

		private static final Map<String, List<String>> HEADERS = Map.of("Content-Type",
				List.of("text/xml; charset=utf-8"));

		private final List<String> requestHeaders = new ArrayList<>();

		private final URI uri;

		private final byte[] reply;

		MemoryConnection(URI uri, byte[] reply) {
			this.uri = uri;
			this.reply = reply;
		}

		@Override
		public URI getUri() {
			return this.uri;
		}

		@Override
		public void addRequestHeader(String name, String value) {
			this.requestHeaders.add(value);
		}

		@Override
		protected OutputStream getRequestOutputStream() {
			return OutputStream.nullOutputStream();
		}

		@Override
		protected int getResponseCode() {
			return 200;
		}

		@Override
		protected String getResponseMessage() {
			return "OK";
		}

		@Override
		protected long getResponseContentLength() {
			return this.reply.length;
		}

		@Override
		protected InputStream getRawResponseInputStream() {
			return new ByteArrayInputStream(this.reply);
		}

		@Override
		public Iterator<String> getResponseHeaderNames() {
			return HEADERS.keySet().iterator();
		}

		@Override
		public Iterator<String> getResponseHeaders(String name) {
			return HEADERS.getOrDefault(name, List.of()).iterator();
		}

	}

}
