package dev.soaptrace.internal.client;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.transport.ByteSink;
import dev.soaptrace.internal.transport.CopyingOutputStream;
import dev.soaptrace.internal.transport.Transports;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.AbstractWebServiceConnection;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.HttpUrlConnection;

/**
 * Follows a call through its connection. In Spring WS's base classes {@code send},
 * {@code receive} and {@code close} are final, so there the hook sees the protected
 * methods that they call. On any other connection it sees those three.
 */
final class ConnectionHook extends Hook<WebServiceConnection> {

	private final ClientCall call;

	private final ClientWire wire;

	ConnectionHook(WebServiceConnection connection, ClientCall call) {
		super(connection);
		this.call = call;
		this.wire = call.wire();
	}

	@Override
	protected @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable {
		switch (method.getName()) {
			case "addRequestHeader" -> {
				if (target() instanceof HeadersAwareSenderWebServiceConnection sender && args.length == 2
						&& args[0] instanceof String name && args[1] instanceof String value) {
					sender.addRequestHeader(name, value);
					this.wire.headers().note(name, value);
					return null;
				}
				return proceed(method, args);
			}
			case "getResponseHeaderNames" -> {
				return (target() instanceof AbstractSenderConnection sender && args.length == 0)
						? sender.getResponseHeaderNames() : proceed(method, args);
			}
			case "getResponseHeaders" -> {
				return (target() instanceof AbstractSenderConnection sender && args.length == 1
						&& args[0] instanceof String name) ? sender.getResponseHeaders(name) : proceed(method, args);
			}
			case "onSendBeforeWrite", "send" -> {
				return send(method, args);
			}
			case "getRequestOutputStream" -> {
				ByteSink sink = this.wire.beforeBody();
				return (watch(method, args) instanceof OutputStream out) ? new CopyingOutputStream(out, sink) : null;
			}
			case "onSendAfterWrite" -> {
				this.wire.written();
				watch(method, args);
				if (Transports.answersWhileSending(target())) {
					this.wire.answered();
				}
				return null;
			}
			case "getResponseCode" -> {
				return responseCode(method, args);
			}
			case "onReceiveBeforeRead" -> {
				watch(method, args);
				ClientInspection inspection = this.call.inspection();
				if (inspection != null && inspection.isOpen() && proxy instanceof AbstractSenderConnection sender
						&& !ConnectionMethods.hasResponse(sender)) {
					inspection.after();
				}
				return null;
			}
			case "getRawResponseInputStream", "getResponseInputStream" -> {
				return (watch(method, args) instanceof InputStream in) ? this.wire.copyReply(in) : null;
			}
			case "onReceiveAfterRead", "receive" -> {
				return receive(method, args);
			}
			case "onClose", "close" -> {
				close(method, args);
				return null;
			}
			default -> {
				return proceed(method, args);
			}
		}
	}

	private @Nullable Object send(Method method, @Nullable Object[] args) throws Throwable {
		if (args.length == 1 && args[0] instanceof WebServiceMessage request) {
			prepareIfMissed(request);
			Guard.run("read a request", () -> this.call.sending(request));
			if (!(target() instanceof AbstractWebServiceConnection)) {
				this.wire.beforeBody();
				this.wire.written();
			}
		}
		return watch(method, args);
	}

	private void prepareIfMissed(WebServiceMessage request) {
		try {
			this.call.prepareIfMissed(request);
		}
		catch (RuntimeException ex) {
			this.call.outcome().failed(ex);
			throw ex;
		}
	}

	private @Nullable Object responseCode(Method method, @Nullable Object[] args) throws Throwable {
		if (!this.wire.isSent()) {
			// An interceptor has supplied the reply. A URLConnection would now send an
			// empty request, so it answers as the JDK's other client does.
			return (target() instanceof HttpUrlConnection) ? Integer.valueOf(0) : proceed(method, args);
		}
		if (this.wire.status() != null) {
			return this.wire.status();
		}
		Object code = watch(method, args);
		this.wire.answered((code instanceof Integer status) ? status : null);
		return code;
	}

	private @Nullable Object receive(Method method, @Nullable Object[] args) throws Throwable {
		Object result = watch(method, args);
		ClientInspection inspection = this.call.inspection();
		Object reply = (args.length == 1 && args[0] instanceof WebServiceMessage) ? args[0] : result;
		if (reply instanceof WebServiceMessage message) {
			this.call.outcome().received(message);
		}
		else if (inspection != null) {
			inspection.after();
		}
		return result;
	}

	private void close(Method method, @Nullable Object[] args) throws Throwable {
		try {
			if (this.call.beforeClose()) {
				ReflectionUtils.makeAccessible(method);
				ErrorPages.closeLater(() -> method.invoke(target(), args));
			}
			else {
				proceed(method, args);
			}
		}
		finally {
			this.call.close();
		}
	}

	/** Notes a failure, for a call that has no interceptor to report it. */
	private @Nullable Object watch(Method method, @Nullable Object[] args) throws Throwable {
		try {
			return proceed(method, args);
		}
		catch (Throwable ex) {
			this.call.outcome().failed(ex);
			throw ex;
		}
		finally {
			this.call.keepInterceptorsInPlace();
		}
	}

}
