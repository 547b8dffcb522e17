package dev.soaptrace.internal.client;

import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.WebServiceTransportException;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * The first interceptor of a template. It shows a call its messages and its exception.
 */
final class ClientInspector implements ClientInterceptor {

	private static final String CALL = ClientCall.class.getName();

	private final Supplier<ClientChannel> channel;

	private final TemplateHooks template;

	ClientInspector(Supplier<ClientChannel> channel, TemplateHooks template) {
		this.channel = channel;
		this.template = template;
	}

	TemplateHooks template() {
		return this.template;
	}

	@Override
	public boolean handleRequest(MessageContext context) {
		WebServiceConnection connection = Transports.currentConnection();
		if (connection == null || context.containsProperty(CALL)) {
			return true;
		}
		if (OpenCalls.current() == null) {
			this.template.installAroundTransport();
			LateAttachment.attach(context.getRequest(), this.channel);
		}
		ClientCall call = OpenCalls.current();
		if (call == null) {
			call = ClientCall.adopt(this.channel.get(), connection, ClientCall.Origin.INSPECTOR);
		}
		context.setProperty(CALL, call);
		call.prepare(context, this.template.slot());
		if (call.origin() == ClientCall.Origin.INSPECTOR) {
			call.sending(context.getRequest());
			call.wire().beforeBody();
			call.wire().written();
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

	private boolean handleReply(MessageContext context, boolean fault) {
		if (context.getProperty(CALL) instanceof ClientCall call) {
			Objects.requireNonNull(call.inspection()).after();
			if (context.hasResponse()) {
				takeReply(call, context.getResponse(), fault);
			}
		}
		return true;
	}

	private static void takeReply(ClientCall call, WebServiceMessage reply, boolean fault) {
		if (fault) {
			call.outcome().faultReply(reply);
		}
		else if (!Envelope.of(reply).isBeingParsed()) {
			// Otherwise it waits for the extractor, which is to get the parser's errors.
			call.outcome().reply(reply);
		}
		call.draft().response().service(reply);
	}

	@Override
	public void afterCompletion(MessageContext context, @Nullable Exception failure) {
		if (!(context.getProperty(CALL) instanceof ClientCall call)) {
			return;
		}
		call.outcome().complete();
		if (failure != null) {
			call.outcome().failed(failure);
		}
		if (context.hasResponse() && !call.outcome().hasFinalReply()) {
			call.outcome().reply(context.getResponse());
			call.draft().response().service(context.getResponse());
		}
		boolean transportWorked = failure == null || failure instanceof WebServiceTransportException
				|| context.hasResponse();
		if (call.origin() == ClientCall.Origin.ATTACHED && call.wire().isSent() && transportWorked) {
			call.wire().answered();
		}
		if (call.origin() == ClientCall.Origin.INSPECTOR) {
			call.beforeClose();
			call.close();
		}
	}

}
