package dev.soaptrace.internal.springws.server;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapHeaderElement;
import org.springframework.ws.soap.server.SoapEndpointInterceptor;

/**
 * The last interceptor of an endpoint, where the fields are checked and the inspectors
 * run. By then the request is decrypted and its caller is authenticated.
 *
 * @param dispatch the request's passage through the interceptors
 * @param server tells which headers are fields
 * @param others whether the application has interceptors of its own
 */
record InspectingInterceptor(Dispatch dispatch, ServerSide server, boolean others) implements SoapEndpointInterceptor {

	@Override
	public boolean understands(SoapHeaderElement header) {
		return this.server.understands(header);
	}

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) throws Exception {
		return !this.dispatch.isRunning() || this.dispatch.beforeEndpoint(this.others);
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) throws Exception {
		if (this.dispatch.isRunning()) {
			this.dispatch.inspection().afterReply();
		}
		return true;
	}

	@Override
	public boolean handleFault(MessageContext context, Object endpoint) {
		if (this.dispatch.isRunning()) {
			this.dispatch.inspection().afterFault();
		}
		return true;
	}

	@Override
	public void afterCompletion(MessageContext context, Object endpoint, @Nullable Exception failure) {
		if (this.dispatch.isRunning()) {
			if (failure != null) {
				this.dispatch.call().failed(failure);
			}
			// Some inspectors may have seen no reply, as after a one-way message.
			if (this.dispatch.inspection().isOpen()) {
				this.dispatch.inspection().afterFault();
			}
		}
	}

}
