package dev.soaptrace.internal.springws.client;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.context.MessageContext;

/**
 * Our interceptor and the application's first, in the place of that one. A template reads
 * its array of interceptors again at each step of a call. So where an application sets
 * them while other threads call, the array's length must not depend on us.
 *
 * @param ours our interceptor
 * @param theirs the application's first
 */
record SharedSlot(ClientInterceptor ours, ClientInterceptor theirs) implements ClientInterceptor {

	@Override
	public boolean handleRequest(MessageContext context) {
		return this.ours.handleRequest(context) && this.theirs.handleRequest(context);
	}

	@Override
	public boolean handleResponse(MessageContext context) {
		this.theirs.handleResponse(context);
		return this.ours.handleResponse(context);
	}

	@Override
	public boolean handleFault(MessageContext context) {
		this.theirs.handleFault(context);
		return this.ours.handleFault(context);
	}

	@Override
	public void afterCompletion(MessageContext context, @Nullable Exception failure) {
		try {
			this.theirs.afterCompletion(context, failure);
		}
		finally {
			this.ours.afterCompletion(context, failure);
		}
	}

}
