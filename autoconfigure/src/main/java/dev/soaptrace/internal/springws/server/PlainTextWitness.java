package dev.soaptrace.internal.springws.server;

import dev.soaptrace.internal.springws.message.SpringMessage;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;

/**
 * Stands right behind a WS-Security interceptor. Where a later interceptor ends a call,
 * the inspecting one never runs, and only here are the request and the reply seen
 * unencrypted.
 *
 * @param dispatch the request's passage through the interceptors
 */
record PlainTextWitness(Dispatch dispatch) implements EndpointInterceptor {

	private static final String SECURITY_CLASS = "org.springframework.ws.soap.security.AbstractWsSecurityInterceptor";

	private static final @Nullable Class<?> SECURITY = ClassUtils.isPresent(SECURITY_CLASS,
			PlainTextWitness.class.getClassLoader())
					? ClassUtils.resolveClassName(SECURITY_CLASS, PlainTextWitness.class.getClassLoader()) : null;

	static boolean isNeededAfter(EndpointInterceptor interceptor) {
		return SECURITY != null && SECURITY.isInstance(interceptor);
	}

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) {
		if (this.dispatch.isRunning()) {
			this.dispatch.call().decrypted(new SpringMessage(context.getRequest()));
		}
		return true;
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) {
		this.dispatch.intercepted();
		return true;
	}

	@Override
	public boolean handleFault(MessageContext context, Object endpoint) {
		return handleResponse(context, endpoint);
	}

	@Override
	public void afterCompletion(MessageContext context, Object endpoint, @Nullable Exception failure) {
	}

}
