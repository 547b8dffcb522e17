package dev.soaptrace.internal.springws.server;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;

/**
 * The first interceptor of an endpoint. The span and the fields are on the thread from
 * its first hook to its last, and so around all that the other interceptors put there.
 *
 * @param dispatch the request's passage through the interceptors
 * @param others whether the application has interceptors of its own
 */
record FirstInterceptor(Dispatch dispatch, boolean others) implements EndpointInterceptor {

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) {
		if (!Dispatch.isEnteredIn(context)) {
			this.dispatch.enter();
		}
		return true;
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) {
		if (this.others) {
			this.dispatch.intercepted();
		}
		return true;
	}

	@Override
	public boolean handleFault(MessageContext context, Object endpoint) {
		return true;
	}

	@Override
	public void afterCompletion(MessageContext context, Object endpoint, @Nullable Exception failure) {
		this.dispatch.leave(failure);
	}

}
