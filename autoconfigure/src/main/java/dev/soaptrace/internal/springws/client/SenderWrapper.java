package dev.soaptrace.internal.springws.client;

import java.net.URI;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Begins a call where a sender is asked for a connection. All else goes straight to the
 * sender, its checks on remote addresses included.
 */
final class SenderWrapper extends Wrapper<WebServiceMessageSender> {

	private final Function<URI, ClientCall> channel;

	private final @Nullable HookedTemplate template;

	private SenderWrapper(WebServiceMessageSender sender, Function<URI, ClientCall> channel,
			@Nullable HookedTemplate template) {
		super(unwrap(sender, WebServiceMessageSender.class), WebServiceMessageSender.class);
		this.channel = channel;
		this.template = template;
	}

	static WebServiceMessageSender forTemplate(WebServiceMessageSender sender, HookedTemplate template) {
		return new SenderWrapper(sender, (uri) -> ClientCall.to(uri, template.channel()), template).proxy();
	}

	/**
	 * Wraps a sender of WS-Addressing's out-of-band replies.
	 */
	static WebServiceMessageSender forReplies(WebServiceMessageSender sender, Supplier<Channel> channel) {
		return new SenderWrapper(sender, (uri) -> ClientCall.delivering(uri, channel.get()), null).proxy();
	}

	@Nullable HookedTemplate template() {
		return this.template;
	}

	@Intercepts(WebServiceMessageSender.class)
	@Nullable WebServiceConnection createConnection(URI uri, Original<WebServiceConnection> original) throws Throwable {
		HookedCall running = OpenCalls.innermost();
		if (running != null && isAskedOnBehalfOf(running)) {
			return follow(original.call(), running, original);
		}
		if (this.template != null) {
			this.template.restoreHooks();
		}
		ClientCall call = Guard.get("begin a call", () -> this.channel.apply(uri));
		return (call != null) ? connect(OpenCalls.push(new HookedCall(call, this.template)), original)
				: original.call();
	}

	private static @Nullable WebServiceConnection connect(HookedCall hooked, Original<WebServiceConnection> original)
			throws Throwable {
		try {
			WebServiceConnection connection = follow(original.call(), hooked, original);
			if (connection != null && Wrapper.of(connection) instanceof ConnectionWrapper) {
				hooked.connection = connection;
			}
			else {
				// It cannot be wrapped, so a later hook begins the call anew.
				hooked.release();
			}
			return connection;
		}
		catch (Throwable ex) {
			hooked.failed(ex);
			hooked.end();
			throw ex;
		}
	}

	private static @Nullable WebServiceConnection follow(@Nullable WebServiceConnection connection, HookedCall hooked,
			Original<WebServiceConnection> original) {
		if (connection == null) {
			return null;
		}
		if (Wrapper.of(connection) instanceof ConnectionWrapper inner) {
			inner.joinRunningCall();
			return connection;
		}
		WebServiceConnection proxy = new ConnectionWrapper(connection, hooked).proxy();
		return original.mayReturn(proxy) ? proxy : connection;
	}

	/**
	 * Whether a decorator of the application, such as a load balancer, asks for the
	 * running call's connection. A sender that fetches a token through a template makes a
	 * call of its own, and only the stack tells the two apart.
	 */
	private static boolean isAskedOnBehalfOf(HookedCall running) {
		WebServiceConnection connection = running.connection;
		if (connection != null && !running.isSent()) {
			return false;
		}
		// Some decorators ask only when they send, and some ask again to retry.
		Class<?> asking = (connection != null) ? unwrap(connection, WebServiceConnection.class).getClass()
				: SenderWrapper.class;
		return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
			.walk((frames) -> frames.dropWhile((frame) -> isIn(SenderWrapper.class, frame))
				.filter((frame) -> isIn(asking, frame) || SpringWsInternals.opensConnection(frame))
				.findFirst())
			.filter((frame) -> !SpringWsInternals.opensConnection(frame))
			.isPresent();
	}

	private static boolean isIn(Class<?> type, StackWalker.StackFrame frame) {
		return frame.getDeclaringClass().isAssignableFrom(type);
	}

}
