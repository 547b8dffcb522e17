package dev.soaptrace.internal.springws.client;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.WebServiceTransportException;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * The first interceptor of a template. It shows a call its messages and its exception,
 * and so is where headers are added and inspectors run. Where the application has put it
 * into a decorator, a call meets it again further in, and only the first counts.
 */
final class TemplateInterceptor implements ClientInterceptor {

	private static final String CALL = HookedCall.class.getName();

	private final HookedTemplate template;

	TemplateInterceptor(HookedTemplate template) {
		this.template = template;
	}

	HookedTemplate template() {
		return this.template;
	}

	@Override
	public boolean handleRequest(MessageContext context) {
		if (context.getProperty(CALL) instanceof HookedCall met) {
			met.repliesToSkip++;
			met.completionsToSkip++;
			return true;
		}
		WebServiceConnection connection = Transports.currentConnection();
		if (connection == null) {
			return true;
		}
		WebServiceMessage request = context.getRequest();
		HookedCall hooked = OpenCalls.current();
		if (hooked == null) {
			this.template.restoreTransportHooks();
			hooked = Guard.get("attach to a connection",
					() -> LateAttachment.attach(connection, request, this.template));
		}
		boolean blind = hooked == null;
		hooked = (hooked != null) ? hooked : LateAttachment.adopt(connection, this.template);
		context.setProperty(CALL, hooked);
		hooked.intercepted(context, this.template.slot());
		if (blind) {
			// No hook will see this connection send.
			hooked.sending(request, false);
			hooked.tap().beforeBody();
			hooked.call.written();
		}
		return true;
	}

	@Override
	public boolean handleResponse(MessageContext context) {
		return handleReply(context, false);
	}

	@Override
	public boolean handleFault(MessageContext context) {
		return handleReply(context, true);
	}

	private static boolean handleReply(MessageContext context, boolean fault) {
		if (context.getProperty(CALL) instanceof HookedCall hooked && hooked.repliesToSkip-- == 0) {
			hooked.replied(fault);
		}
		return true;
	}

	@Override
	public void afterCompletion(MessageContext context, @Nullable Exception failure) {
		if (!(context.getProperty(CALL) instanceof HookedCall hooked) || hooked.completionsToSkip-- != 0) {
			return;
		}
		if (failure != null) {
			hooked.failed(failure);
		}
		ConnectionTap tap = hooked.tap();
		if (hooked.isSent() && hasReadTheStatus(context, failure, tap)) {
			tap.answered();
		}
		hooked.completed(context);
		if (!hooked.holdsThread() && !OpenCalls.templateHoldsOurConnection()) {
			// A decorator need not pass on the closing of its connection.
			tap.captureErrorPage();
			hooked.end();
		}
	}

	/**
	 * Asking a connection that has not got so far would send the request again.
	 */
	private static boolean hasReadTheStatus(MessageContext context, @Nullable Exception failure, ConnectionTap tap) {
		return tap.connection() instanceof AbstractSenderConnection
				&& (failure == null || failure instanceof WebServiceTransportException || context.hasResponse());
	}

}
