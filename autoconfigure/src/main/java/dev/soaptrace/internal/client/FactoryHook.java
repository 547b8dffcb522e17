package dev.soaptrace.internal.client;

import java.lang.reflect.Method;
import java.util.function.Supplier;

import dev.soaptrace.internal.proxy.Hook;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.context.DefaultTransportContext;
import org.springframework.ws.transport.context.TransportContext;
import org.springframework.ws.transport.context.TransportContextHolder;

/**
 * Runs where a template asks its message factory for a request, just before the callback.
 * It is what survives when an application replaces both the senders and the interceptors.
 */
final class FactoryHook extends Hook<WebServiceMessageFactory> {

	private final Supplier<ClientChannel> channel;

	private final TemplateHooks template;

	FactoryHook(WebServiceMessageFactory factory, Supplier<ClientChannel> channel, TemplateHooks template) {
		super(factory);
		this.channel = channel;
		this.template = template;
	}

	TemplateHooks template() {
		return this.template;
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		TransportContext context = TransportContextHolder.getTransportContext();
		if (context == null || !"createWebServiceMessage".equals(method.getName())) {
			return proceed(method, args);
		}
		ClientCall call = OpenCalls.current();
		if (args.length == 0 && call == null) {
			return adopt(proceed(method, args));
		}
		if (args.length == 0 && call != null) {
			showRealConnection(call, context);
			return target().createWebServiceMessage();
		}
		if (call != null && !call.wire().isTapped() && call.wire().isSent()
				&& args[0] instanceof TransportInputStream in) {
			return target().createWebServiceMessage(call.wire().copyReply(in));
		}
		return proceed(method, args);
	}

	/**
	 * The proxy for a final class is not of that class, and a callback may cast to it.
	 */
	private static void showRealConnection(ClientCall call, TransportContext context) {
		WebServiceConnection real = call.wire().connection();
		if (real != null && Hook.of(context.getConnection()) != null
				&& !real.getClass().isInstance(context.getConnection())) {
			OpenCalls.bind(new DefaultTransportContext(real));
		}
	}

	private @Nullable Object adopt(@Nullable Object created) {
		this.template.installForCall();
		if (created instanceof WebServiceMessage request) {
			LateAttachment.attach(request, this.channel);
		}
		return created;
	}

}
