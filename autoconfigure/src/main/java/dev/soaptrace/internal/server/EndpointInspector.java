package dev.soaptrace.internal.server;

import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.core.Ordered;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.SmartEndpointInterceptor;
import org.springframework.ws.soap.SoapHeaderElement;
import org.springframework.ws.soap.server.SoapEndpointInterceptor;

/**
 * The last interceptor of every endpoint. Mappings find it as a bean, so fields and
 * inspectors apply even behind a receiver that has no channel.
 */
public final class EndpointInspector implements SmartEndpointInterceptor, SoapEndpointInterceptor, Ordered {

	private final Supplier<ServerChannel> channel;

	public EndpointInspector(Supplier<ServerChannel> channel) {
		this.channel = channel;
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	@Override
	public boolean shouldIntercept(MessageContext context, Object endpoint) {
		return true;
	}

	@Override
	public boolean understands(SoapHeaderElement header) {
		return this.channel.get().fields().understands(header.getName());
	}

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) throws Exception {
		ServerCall call = ServerCall.of(context);
		if (call == null) {
			call = new ServerCall(this.channel.get(), ServerCall.Owner.INSPECTOR);
			call.dispatching(context);
		}
		return call.mapped(context, endpoint).before();
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) throws Exception {
		ServerInspection inspection = inspectionOf(context);
		if (inspection != null) {
			inspection.afterReply();
		}
		return true;
	}

	@Override
	public boolean handleFault(MessageContext context, Object endpoint) {
		ServerInspection inspection = inspectionOf(context);
		if (inspection != null) {
			inspection.afterFault();
		}
		return true;
	}

	@Override
	public void afterCompletion(MessageContext context, Object endpoint, @Nullable Exception failure) {
		ServerCall call = ServerCall.of(context);
		if (call == null) {
			return;
		}
		if (failure != null) {
			call.outcome().escaped(failure);
			call.outcome().thrown(failure);
		}
		try {
			call.mapped(context, endpoint).afterCompletion();
		}
		finally {
			if (call.owner() == ServerCall.Owner.INSPECTOR) {
				call.handled(context);
				call.end(null);
			}
		}
	}

	private static @Nullable ServerInspection inspectionOf(MessageContext context) {
		ServerCall call = ServerCall.of(context);
		return (call != null) ? call.inspection() : null;
	}

}
