package dev.soaptrace.internal.springws.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.CopyingOutputStream;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.springws.transport.ObservedOutputStream;
import dev.soaptrace.internal.springws.transport.Transports;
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

	private HookedCall hooked;

	private ConnectionTap tap;

	ConnectionWrapper(WebServiceConnection connection, HookedCall hooked) {
		super(connection, WebServiceConnection.class);
		follow(hooked);
	}

	private void follow(HookedCall hooked) {
		WebServiceConnection connection = target();
		this.hooked = hooked;
		this.tap = new ConnectionTap(connection, this.hooked.call);
		if (!hooked.hasTap() || connection instanceof AbstractSenderConnection) {
			this.hooked.use(this.tap);
		}
	}

	/**
	 * A decorator may connect on another thread, as under a time limit. The call that
	 * began there gives way to the one that uses the connection.
	 */
	void joinRunningCall() {
		boolean unused = this.hooked.thread != Thread.currentThread() && !this.hooked.isIntercepted()
				&& !this.hooked.isSent();
		HookedCall running = unused ? OpenCalls.innermost() : null;
		if (running != null) {
			this.hooked.release();
			follow(running);
		}
	}

	/**
	 * A sender may use its connection while it creates it. That is not part of the call.
	 */
	@Override
	protected boolean isActive() {
		joinRunningCall();
		return this.hooked.connection != null;
	}

	@Intercepts(HeadersAwareSenderWebServiceConnection.class)
	void addRequestHeader(String name, String value) throws IOException {
		((HeadersAwareSenderWebServiceConnection) target()).addRequestHeader(name, value);
		this.tap.requestHeaders().note(name, value);
	}

	@Intercepts(WebServiceConnection.class)
	void send(WebServiceMessage request, Original<Void> original) throws Throwable {
		if (!isOutermost()) {
			this.hooked.use(this.tap);
		}
		sending(request);
		if (this.hooked.tap() == this.tap) {
			this.tap.beforeBody();
			this.hooked.call.written();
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
				? new ObservedOutputStream(out, this.tap.requestHeaders(), this.tap::beforeBody) : null;
		if (observed != null && original.mayReturn(observed)) {
			return observed;
		}
		this.tap.beforeBody();
		return out;
	}

	@Intercepts(AbstractSenderConnection.class)
	@Nullable OutputStream getRequestOutputStream(Original<OutputStream> original) throws Throwable {
		ByteSink sink = this.tap.beforeBody();
		OutputStream out = watch(original);
		return (out != null) ? new CopyingOutputStream(out, sink) : null;
	}

	@Intercepts(AbstractWebServiceConnection.class)
	void onSendAfterWrite(WebServiceMessage request, Original<Void> original) throws Throwable {
		this.hooked.call.written();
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
		Integer status = this.tap.status();
		if (status == null) {
			status = watch(original);
			this.tap.answered(status);
		}
		return status;
	}

	@Intercepts(WebServiceConnection.class)
	@Nullable WebServiceMessage receive(WebServiceMessageFactory factory, Original<WebServiceMessage> original) throws Throwable {
		WebServiceMessage reply = watch(original);
		if (reply != null) {
			this.hooked.call.received(new SpringMessage(reply));
		}
		else if (mayRunInspectors()) {
			this.hooked.replied(false);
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
			this.hooked.replied(false);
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
		this.hooked.call.received(new SpringMessage(reply));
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
		return this.hooked.awaitsInspection() && isOutermost()
				&& (this.hooked.holdsThread() || OpenCalls.templateHoldsOurConnection());
	}

	private boolean isOutermost() {
		return this.hooked.connection == proxy();
	}

	private void sending(WebServiceMessage request) {
		try {
			this.hooked.sending(request, isOutermost() && target() instanceof AbstractSenderConnection);
		}
		catch (RuntimeException ex) {
			this.hooked.failed(ex);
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
				this.hooked.failed(ex);
			}
			throw ex;
		}
		finally {
			this.hooked.keepInterceptorsInPlace();
		}
	}

}
