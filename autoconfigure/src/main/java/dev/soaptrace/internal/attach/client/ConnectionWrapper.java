package dev.soaptrace.internal.attach.client;

import java.io.InputStream;
import java.io.OutputStream;

import dev.soaptrace.internal.attach.Intercepts;
import dev.soaptrace.internal.attach.SpringWsInternals;
import dev.soaptrace.internal.attach.Wrapper;
import dev.soaptrace.internal.attach.transport.CopyingOutputStream;
import dev.soaptrace.internal.attach.transport.ObservedOutputStream;
import dev.soaptrace.internal.attach.transport.Transports;
import dev.soaptrace.internal.client.ClientCall;
import dev.soaptrace.internal.recording.ByteSink;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.AbstractWebServiceConnection;
import org.springframework.ws.transport.HeadersAwareSenderWebServiceConnection;
import org.springframework.ws.transport.TransportOutputStream;
import org.springframework.ws.transport.WebServiceConnection;
import org.springframework.ws.transport.http.AbstractHttpSenderConnection;
import org.springframework.ws.transport.http.HttpUrlConnection;

/**
 * Follows a call through a connection. In Spring WS's base classes {@code send},
 * {@code receive} and {@code close} are final, so there it intercepts the protected
 * methods that they call. On any other connection it intercepts those three.
 * <p>
 * With a decorator of the application between two of our senders, a call has two of
 * these. The inner one sees the bytes, and the outer one ends the call.
 */
final class ConnectionWrapper extends Wrapper<WebServiceConnection> {

	private OpenCalls.Entry entry;

	private HookedCall hooked;

	private ClientCall call;

	private ConnectionTap tap;

	ConnectionWrapper(WebServiceConnection connection, OpenCalls.Entry entry) {
		super(connection, WebServiceConnection.class);
		follow(entry);
	}

	private void follow(OpenCalls.Entry entry) {
		WebServiceConnection connection = target();
		this.entry = entry;
		this.hooked = entry.call();
		this.call = this.hooked.call();
		this.tap = new ConnectionTap(connection, this.call);
		if (this.hooked.tap() == null || connection instanceof AbstractSenderConnection) {
			this.hooked.use(this.tap);
		}
	}

	/**
	 * A decorator may connect on another thread, as under a time limit. The call that
	 * began there gives way to the one that uses the connection.
	 */
	void joinRunningCall() {
		OpenCalls.Entry running = this.entry.awaitsUseOnAnotherThread() ? OpenCalls.innermost() : null;
		if (running != null) {
			this.hooked.forget();
			follow(running);
		}
	}

	/**
	 * A sender may use its connection while it creates it. That is not part of the call.
	 */
	@Override
	protected boolean isActive() {
		joinRunningCall();
		return !this.entry.isConnecting();
	}

	@Intercepts(HeadersAwareSenderWebServiceConnection.class)
	void addRequestHeader(String name, String value, Original<Void> original) throws Throwable {
		original.call();
		this.tap.requestHeaders().note(name, value);
	}

	@Intercepts(WebServiceConnection.class)
	void send(WebServiceMessage request, Original<Void> original) throws Throwable {
		if (!isOutermost()) {
			this.hooked.use(this.tap);
		}
		sending(request);
		if (this.hooked.tap() == this.tap) {
			this.hooked.beforeBody(this.tap);
			this.call.written();
		}
		watch(original);
	}

	@Intercepts(AbstractWebServiceConnection.class)
	void onSendBeforeWrite(WebServiceMessage request, Original<Void> original) throws Throwable {
		this.hooked.use(this.tap);
		sending(request);
		watch(original);
	}

	/** Final in a sender's base class, which asks for the stream below instead. */
	@Intercepts(AbstractWebServiceConnection.class)
	@Nullable TransportOutputStream createTransportOutputStream(Original<TransportOutputStream> original) throws Throwable {
		TransportOutputStream out = watch(original);
		TransportOutputStream observed = (out != null)
				? new ObservedOutputStream(out, this.tap.requestHeaders(), () -> this.hooked.beforeBody(this.tap))
				: null;
		if (observed != null && original.mayReturn(observed)) {
			return observed;
		}
		this.hooked.beforeBody(this.tap);
		return out;
	}

	@Intercepts(AbstractSenderConnection.class)
	@Nullable OutputStream getRequestOutputStream(Original<OutputStream> original) throws Throwable {
		ByteSink sink = this.hooked.beforeBody(this.tap);
		OutputStream out = watch(original);
		return (out != null) ? new CopyingOutputStream(out, sink) : null;
	}

	@Intercepts(AbstractWebServiceConnection.class)
	void onSendAfterWrite(WebServiceMessage request, Original<Void> original) throws Throwable {
		this.call.written();
		watch(original);
		if (Transports.answersWhileSending(target())) {
			this.tap.answered();
		}
	}

	@Intercepts(AbstractHttpSenderConnection.class)
	@Nullable Integer getResponseCode(Original<Integer> original) throws Throwable {
		if (!this.hooked.isSent()) {
			// An interceptor has supplied the reply. A URLConnection would now send an
			// empty request, so it answers as the JDK's other client does.
			return (target() instanceof HttpUrlConnection) ? Integer.valueOf(0) : original.call();
		}
		if (this.tap.status() == null) {
			this.tap.answered(watch(original));
		}
		return (this.tap.status() != null) ? this.tap.status() : original.call();
	}

	@Intercepts(WebServiceConnection.class)
	@Nullable WebServiceMessage receive(WebServiceMessageFactory factory, Original<WebServiceMessage> original) throws Throwable {
		WebServiceMessage reply = watch(original);
		if (reply != null) {
			this.call.received(reply);
		}
		else if (mayRunInspectors()) {
			this.call.replied(false);
		}
		return reply;
	}

	/**
	 * Without a reply the template calls no interceptor that could still fail the call.
	 */
	@Intercepts(AbstractSenderConnection.class)
	void onReceiveBeforeRead(Original<Void> original) throws Throwable {
		watch(original);
		if (mayRunInspectors() && Boolean.FALSE.equals(SpringWsInternals.HAS_RESPONSE.call(proxy()))) {
			this.call.replied(false);
		}
	}

	@Intercepts(AbstractHttpSenderConnection.class)
	@Nullable InputStream getRawResponseInputStream(Original<InputStream> original) throws Throwable {
		return getResponseInputStream(original);
	}

	@Intercepts(AbstractSenderConnection.class)
	@Nullable InputStream getResponseInputStream(Original<InputStream> original) throws Throwable {
		InputStream in = watch(original);
		return (in != null) ? this.tap.copyReply(in) : null;
	}

	@Intercepts(AbstractWebServiceConnection.class)
	void onReceiveAfterRead(WebServiceMessage reply, Original<Void> original) throws Throwable {
		watch(original);
		this.call.received(reply);
	}

	@Intercepts(AbstractWebServiceConnection.class)
	void onClose(Original<Void> original) throws Throwable {
		close(original);
	}

	@Intercepts(WebServiceConnection.class)
	void close(Original<Void> original) throws Throwable {
		try {
			if (isOutermost()) {
				this.hooked.closing();
			}
			if (this.tap.captureErrorPage()) {
				ErrorPages.closeLater(original::call);
			}
			else {
				original.call();
			}
		}
		finally {
			if (isOutermost()) {
				this.hooked.end();
			}
		}
	}

	/**
	 * Inspectors wait if the application has decorated the connection: the decorator's
	 * own scope is open here, so theirs could not be closed.
	 */
	private boolean mayRunInspectors() {
		return this.call.awaitsInspection() && isOutermost()
				&& (this.hooked.holdsThread() || OpenCalls.templateHoldsOurConnection());
	}

	private boolean isOutermost() {
		return this.entry.connection() == proxy();
	}

	private void sending(WebServiceMessage request) {
		try {
			this.hooked.sending(request);
		}
		catch (RuntimeException ex) {
			this.call.failed(ex);
			throw ex;
		}
	}

	/**
	 * Notes a failure, for a call that has no interceptor to report it. That of an inner
	 * connection is the decorator's business, which may try another.
	 */
	private <R> @Nullable R watch(Original<R> original) throws Throwable {
		try {
			return original.call();
		}
		catch (Throwable ex) {
			if (isOutermost()) {
				this.call.failed(ex);
			}
			throw ex;
		}
		finally {
			this.hooked.keepInterceptorsInPlace();
		}
	}

}
