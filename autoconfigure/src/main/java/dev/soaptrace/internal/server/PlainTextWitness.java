package dev.soaptrace.internal.server;

import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Guard;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;

/**
 * Stands right behind a WS-Security interceptor. Where a later interceptor ends a call,
 * ours never runs, and only here are the request and the reply seen unencrypted.
 */
final class PlainTextWitness implements EndpointInterceptor {

	private static final String SECURITY_CLASS = "org.springframework.ws.soap.security.AbstractWsSecurityInterceptor";

	private static final @Nullable Class<?> SECURITY = ClassUtils.isPresent(SECURITY_CLASS,
			PlainTextWitness.class.getClassLoader())
					? ClassUtils.resolveClassName(SECURITY_CLASS, PlainTextWitness.class.getClassLoader()) : null;

	private static final PlainTextWitness INSTANCE = new PlainTextWitness();

	private PlainTextWitness() {
	}

	static boolean isNeededIn(EndpointInterceptor... interceptors) {
		for (EndpointInterceptor interceptor : interceptors) {
			if (SECURITY != null && SECURITY.isInstance(interceptor)) {
				return true;
			}
		}
		return false;
	}

	static Stream<EndpointInterceptor> follow(EndpointInterceptor interceptor) {
		return isNeededIn(interceptor) ? Stream.of(interceptor, INSTANCE) : Stream.of(interceptor);
	}

	@Override
	public boolean handleRequest(MessageContext context, Object endpoint) {
		ServerCall call = ServerCall.of(context);
		if (call != null && call.draft().facts().encrypted()) {
			Guard.run("read a request", () -> call.identify(context.getRequest(), true));
		}
		return true;
	}

	@Override
	public boolean handleResponse(MessageContext context, Object endpoint) {
		ServerCall call = ServerCall.of(context);
		if (call != null && context.hasResponse()) {
			Guard.run("read a reply",
					() -> call.outcome().beforeEncryption(context.getResponse(), call.draft().response()));
		}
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
