package dev.soaptrace.internal.server;

import java.lang.reflect.Method;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.recording.MessageDraft;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceMessageReceiver;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

/**
 * Runs around a servlet's handler adapter, and so sees the true status of every reply.
 */
final class ServletHook extends Hook<WebServiceMessageReceiverHandlerAdapter> {

	private final Supplier<ServerChannel> channel;

	private final DispatcherHooks dispatchers;

	private volatile @Nullable WebServiceMessageReceiver lastReceiver;

	ServletHook(WebServiceMessageReceiverHandlerAdapter adapter, Supplier<ServerChannel> channel,
			DispatcherHooks dispatchers) {
		super(adapter);
		this.channel = channel;
		this.dispatchers = dispatchers;
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		if (!"handle".equals(method.getName()) || args.length != 3 || !(args[0] instanceof HttpServletRequest request)
				|| !(args[1] instanceof HttpServletResponse response)
				|| !(args[2] instanceof WebServiceMessageReceiver receiver) || !"POST".equals(request.getMethod())) {
			return proceed(method, args);
		}
		WebServiceMessageReceiver hooked = Guard.get("instrument a servlet", () -> hook(receiver));
		ServerCall call = (hooked != null)
				? Guard.get("begin a call", () -> new ServerCall(this.channel.get(), ServerCall.Owner.SERVLET)) : null;
		if (call == null) {
			return proceed(method, args);
		}
		MessageDraft reply = call.draft().response();
		boolean failed = false;
		call.leaveForNextHook();
		try {
			Object view = proceed(method, request,
					reply.needsBytes() ? new CopyingServletResponse(response, reply) : response, hooked);
			reply.complete();
			return view;
		}
		catch (Throwable ex) {
			failed = true;
			call.outcome().escaped(ex);
			throw ex;
		}
		finally {
			ServerCall.takeArriving();
			reply.headers(() -> CopyingServletResponse.headersOf(response));
			// The container answers an exception with 500, if it still can.
			call.end((failed && !response.isCommitted()) ? 500 : response.getStatus());
		}
	}

	private WebServiceMessageReceiver hook(WebServiceMessageReceiver receiver) {
		RequestHook.install(target(), this.channel);
		WebServiceMessageReceiver hooked = this.lastReceiver;
		if (hooked == null || Hook.unwrap(hooked, WebServiceMessageReceiver.class) != receiver) {
			this.dispatchers.install(receiver);
			hooked = new DispatchHook(receiver, this.channel, (any) -> false).proxy(WebServiceMessageReceiver.class);
			this.lastReceiver = hooked;
		}
		return hooked;
	}

}
