package dev.soaptrace.internal.springws.server;

import dev.soaptrace.internal.message.Roles;
import org.jspecify.annotations.Nullable;

import org.springframework.core.Ordered;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.SmartEndpointInterceptor;
import org.springframework.ws.soap.SoapHeaderElement;
import org.springframework.ws.soap.server.SoapEndpointInterceptor;

/**
 * Both our interceptors in one, for a dispatcher that we cannot reach. Its mappings find
 * this as a bean, so fields and inspectors apply there too.
 */
public final class FallbackInterceptor implements SmartEndpointInterceptor, SoapEndpointInterceptor, Ordered {

	private static final String OWN = FallbackInterceptor.class.getName();

	private final ServerSide server;

	public FallbackInterceptor(ServerSide server) {
		this.server = server;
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
		return this.server.understands(header);
	}

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) throws Exception {
		if (Dispatch.isEnteredIn(context)) {
			return true;
		}
		Dispatch dispatch = new Dispatch(this.server, context, endpoint, Roles.SERVICE);
		dispatch.enter();
		context.setProperty(OWN,
				new Own(new InspectingInterceptor(dispatch, this.server, true), context.getProperty(OWN)));
		return dispatch.beforeEndpoint(true);
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) throws Exception {
		return !(context.getProperty(OWN) instanceof Own own) || own.interceptor().handleResponse(context, endpoint);
	}

	@Override
	public boolean handleFault(MessageContext context, Object endpoint) {
		return !(context.getProperty(OWN) instanceof Own own) || own.interceptor().handleFault(context, endpoint);
	}

	@Override
	public void afterCompletion(MessageContext context, Object endpoint, @Nullable Exception failure) {
		if (!(context.getProperty(OWN) instanceof Own own)) {
			return;
		}
		context.removeProperty(OWN);
		if (own.outer() != null) {
			context.setProperty(OWN, own.outer());
		}
		try {
			own.interceptor().afterCompletion(context, endpoint, failure);
		}
		finally {
			own.interceptor().dispatch().leave(failure);
		}
	}

	/** An endpoint may dispatch its own context again, and so nest these. */
	private record Own(InspectingInterceptor interceptor, @Nullable Object outer) {
	}

}
