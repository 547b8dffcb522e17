package dev.soaptrace.internal.client;

import java.lang.reflect.Method;
import java.net.URI;
import java.util.Objects;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Begins a call where a sender is asked for a connection. All else goes straight to the
 * sender, its checks on remote addresses included.
 */
final class SenderHook extends Hook<WebServiceMessageSender> {

	private final Supplier<ClientChannel> channel;

	private final @Nullable TemplateHooks template;

	/**
	 * Creates the hook.
	 * @param template the hooks of the sender's template, or {@code null} for a sender of
	 * out-of-band replies
	 */
	SenderHook(WebServiceMessageSender sender, Supplier<ClientChannel> channel, @Nullable TemplateHooks template) {
		super(sender);
		this.channel = channel;
		this.template = template;
	}

	@Nullable TemplateHooks template() {
		return this.template;
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		if (!"createConnection".equals(method.getName()) || args.length != 1 || !(args[0] instanceof URI uri)
				|| OpenCalls.isConnectingTo(uri)) {
			return proceed(method, args);
		}
		if (this.template != null) {
			this.template.installForCall();
		}
		ClientCall call = Guard.get("begin a call", () -> new ClientCall(this.channel.get(), uri,
				(this.template != null) ? ClientCall.Origin.SENDER : ClientCall.Origin.OUT_OF_BAND));
		if (call == null) {
			return proceed(method, args);
		}
		try {
			WebServiceConnection connection = Objects.requireNonNull(target().createConnection(uri),
					"The sender made no connection");
			WebServiceConnection hooked = new ConnectionHook(connection, call).proxy(WebServiceConnection.class);
			if (hooked == connection || !method.getReturnType().isInstance(hooked)) {
				call.abandon();
				return connection;
			}
			call.connected(connection, this.template);
			return hooked;
		}
		catch (Throwable ex) {
			call.outcome().failed(ex);
			call.close();
			throw ex;
		}
	}

}
