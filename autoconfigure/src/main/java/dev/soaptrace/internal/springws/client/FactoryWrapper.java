package dev.soaptrace.internal.springws.client;

import java.io.IOException;
import java.io.InputStream;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * Runs where a template asks its message factory for a request, just before the callback.
 * That is where the span becomes current. It is also what survives when an application
 * replaces both the senders and the interceptors.
 */
final class FactoryWrapper extends Wrapper<WebServiceMessageFactory> {

	private final HookedTemplate template;

	FactoryWrapper(WebServiceMessageFactory factory, HookedTemplate template) {
		super(unwrap(factory, WebServiceMessageFactory.class), WebServiceMessageFactory.class);
		this.template = template;
	}

	HookedTemplate template() {
		return this.template;
	}

	@Intercepts(WebServiceMessageFactory.class)
	@Nullable WebServiceMessage createWebServiceMessage() {
		WebServiceMessage message = target().createWebServiceMessage();
		WebServiceConnection connection = Transports.currentConnection();
		if (message != null && connection != null) {
			Guard.run("begin a call", () -> beforeCallback(message, connection));
		}
		return message;
	}

	private void beforeCallback(WebServiceMessage request, WebServiceConnection connection) throws IOException {
		// If the application has decorated this factory, the decorator may have a scope
		// open that closes before ours. Then we open none.
		boolean calledByTemplate = this.template.messageFactory() == proxy();
		HookedCall hooked = OpenCalls.current();
		if (hooked == null) {
			this.template.restoreHooks();
			hooked = LateAttachment.attach(connection, request, this.template);
			if (hooked != null && calledByTemplate) {
				hooked.holdThread();
			}
		}
		else if (!hooked.holdsThread() && !hooked.isIntercepted() && OpenCalls.templateHoldsOurConnection()) {
			if (calledByTemplate) {
				hooked.call.composing();
				hooked.holdThread();
			}
			showRealConnection(hooked, connection);
		}
	}

	/**
	 * The proxy for a final class is not of that class, and a callback may cast to it.
	 */
	private static void showRealConnection(HookedCall hooked, WebServiceConnection proxy) {
		WebServiceConnection real = unwrap(proxy, WebServiceConnection.class);
		if (!real.getClass().isInstance(proxy)) {
			OpenCalls.bind(hooked, real);
		}
	}

	/** Copies the reply of a connection that has no wrapper to do it. */
	@Intercepts(WebServiceMessageFactory.class)
	@Nullable WebServiceMessage createWebServiceMessage(InputStream in) throws IOException {
		HookedCall hooked = OpenCalls.current();
		ConnectionTap tap = (hooked != null && hooked.isSent()) ? hooked.tap() : null;
		return target()
			.createWebServiceMessage((tap != null && in instanceof TransportInputStream) ? tap.copyReply(in) : in);
	}

}
