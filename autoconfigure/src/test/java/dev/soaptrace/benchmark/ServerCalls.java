package dev.soaptrace.benchmark;

import java.io.OutputStream;
import java.util.concurrent.Callable;

import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletOutputStream;
import org.w3c.dom.Element;

import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.mock.web.DelegatingServletOutputStream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.server.endpoint.mapping.AbstractEndpointMapping;
import org.springframework.ws.server.endpoint.mapping.PayloadRootAnnotationMethodEndpointMapping;
import org.springframework.ws.soap.server.SoapMessageDispatcher;
import org.springframework.ws.soap.server.endpoint.interceptor.SoapEnvelopeLoggingInterceptor;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

/**
 * A served call, on a servlet request and response in memory.
 */
final class ServerCalls {

	static Callable<Object> create(Variant variant, Messages messages, ApplicationContext application) {
		AnnotationConfigApplicationContext endpoints = new AnnotationConfigApplicationContext(Confirming.class,
				SoapMessageDispatcher.class, PayloadRootAnnotationMethodEndpointMapping.class);
		SoapMessageDispatcher dispatcher = endpoints.getBean(SoapMessageDispatcher.class);
		WebServiceMessageReceiverHandlerAdapter adapter = new WebServiceMessageReceiverHandlerAdapter();
		adapter.setMessageFactory(Stack.SAAJ_11.factory());
		switch (variant) {
			case SPRING -> adapter.setObservationRegistry(application.getBean(ObservationRegistry.class));
			case LOGGING -> endpoints.getBean(AbstractEndpointMapping.class)
				.setInterceptors(new EndpointInterceptor[] { new EnvelopeLogging() });
			case DEFAULTS, CAPTURE, FIELDS, REFUSALS -> {
				adapter = (WebServiceMessageReceiverHandlerAdapter) application.getAutowireCapableBeanFactory()
					.initializeBean(adapter, "adapter");
			}
			default -> {
				// The bare call.
			}
		}
		byte[] envelope = Messages.envelope(messages.request());
		HandlerAdapter servlet = adapter;
		ServletContext container = new MockServletContext();
		return () -> {
			MockHttpServletRequest request = new MockHttpServletRequest(container, "POST", "/ws");
			request.addHeader("Content-Type", "text/xml; charset=utf-8");
			request.addHeader("Content-Length", envelope.length);
			request.setContent(envelope);
			MockHttpServletResponse response = new DiscardingResponse();
			servlet.handle(request, response, dispatcher);
			return response;
		};
	}

	@Endpoint
	static class Confirming {

		@PayloadRoot(namespace = Messages.NS, localPart = "Order")
		@ResponsePayload
		Element confirm(@RequestPayload Element order) {
			Element confirmation = order.getOwnerDocument().createElementNS(Messages.NS, "confirmation");
			confirmation.setTextContent("C-4711");
			order.insertBefore(confirmation, order.getFirstChild().getNextSibling());
			return order;
		}

	}

	/**
	 * Does all that its superclass does, apart from writing the log.
	 */
	static class EnvelopeLogging extends SoapEnvelopeLoggingInterceptor {

		String last;

		@Override
		protected boolean isLogEnabled() {
			return true;
		}

		@Override
		protected void logMessage(String message) {
			this.last = message;
		}

	}

	/**
	 * The mock's own stream takes one byte at a time, which would hide everything else.
	 */
	static class DiscardingResponse extends MockHttpServletResponse {

		private final ServletOutputStream out = new DelegatingServletOutputStream(OutputStream.nullOutputStream()) {

			@Override
			public void write(byte[] bytes, int offset, int length) {
			}

		};

		@Override
		public ServletOutputStream getOutputStream() {
			return this.out;
		}

	}

}
