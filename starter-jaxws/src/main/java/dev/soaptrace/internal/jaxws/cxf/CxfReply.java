package dev.soaptrace.internal.jaxws.cxf;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import javax.xml.transform.Source;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.streams.FaultBytes;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.Sinks;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import jakarta.activation.DataSource;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.xml.soap.SOAPMessage;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.interceptor.OneWayProcessorInterceptor;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

import org.springframework.util.CollectionUtils;

/**
 * Tells a served call what its caller gets: the status, the headers, the bytes and the
 * fault in those.
 */
final class CxfReply implements OutputTap.Listener {

	private static final String RESPONSE = "HTTP.RESPONSE";

	private final ServerCall call;

	private final SoapMessage request;

	private final boolean http;

	/** The reply, or the fault that has taken its place. */
	private @Nullable SoapMessage message;

	private @Nullable OutputTap tap;

	private @Nullable FaultBytes faultBytes;

	private ReceivedHeaders headers = ReceivedHeaders.NONE;

	private @Nullable Integer status;

	/**
	 * Whether the caller has got a 202, and the reply goes to its WS-Addressing address.
	 */
	private boolean decoupled;

	private boolean escaped;

	CxfReply(ServerCall call, SoapMessage request) {
		this.call = call;
		this.request = request;
		this.http = request.get(Message.HTTP_REQUEST_METHOD) != null;
	}

	/**
	 * The 202 of a one-way request passes no interceptor, so it gets our headers now.
	 */
	void mapped() {
		if (!this.call.offered().isEmpty() && this.request.get(RESPONSE) != null) {
			Servlets.addHeaders(this.request.get(RESPONSE), this.call);
		}
	}

	void begin(SoapMessage reply, Supplier<StreamedMessage> view) {
		if (reply == this.message) {
			return;
		}
		if (MessageUtils.isPartialResponse(reply)) {
			this.decoupled = true;
			this.status = this.http ? 202 : null;
			return;
		}
		this.message = reply;
		if (this.decoupled) {
			this.call.replied(StreamedMessage.reply(null));
		}

		this.call.handled(view.get(), this.decoupled ? null : StreamedMessage.reply(null));
	}

	/**
	 * A fault goes on in the stream of the reply that has failed.
	 * @return whether the reply is sent as bytes
	 */
	boolean tap(SoapMessage reply) {
		if (reply == this.message && this.tap == null) {
			this.tap = OutputTap.on(reply, this);
			return this.tap != null;
		}
		return true;
	}

	@Override
	public Sinks leaving() {
		SoapMessage reply = Objects.requireNonNull(this.message);
		Map<String, String> ours = this.call.replying();
		if (!ours.isEmpty()) {
			Map<String, List<String>> all = HeaderMap.copyOf(reply.get(Message.PROTOCOL_HEADERS));
			ours.forEach((name, value) -> HeaderMap.offer(all, name, value));
			reply.put(Message.PROTOCOL_HEADERS, all);
		}
		if (this.http && !this.decoupled) {
			this.status = (reply.get(Message.RESPONSE_CODE) instanceof Integer code) ? code
					: MessageUtils.hasNoResponseContent(reply) ? 202 : 200;
		}
		this.headers = OutputTap.headersOf(reply);
		// An endpoint that writes its own XML may put a fault into any reply.
		List<?> results = reply.getContent(List.class);
		boolean ownXml = CollectionUtils.isEmpty(results) || isXml(results.get(0))
				|| reply.getContent(SOAPMessage.class) != null;
		this.faultBytes = (ownXml || CxfMessages.failureOf(reply) != null) ? new FaultBytes() : null;
		return new Sinks(this.call.reply().bodyWith(this.headers),
				(this.faultBytes != null) ? this.faultBytes.sink() : ByteSink.NONE);
	}

	private static boolean isXml(@Nullable Object result) {
		return result instanceof Source || result instanceof Node || result instanceof InputStream
				|| result instanceof DataSource;
	}

	void escaped() {
		this.escaped = true;
	}

	void finish(Supplier<StreamedMessage> view) {
		if (this.tap != null) {
			this.tap.stopCopying();
		}
		if (this.message == null) {
			this.call.handled(view.get(), null);
			return;
		}
		Fault fault = (this.faultBytes != null) ? this.faultBytes.read(this.headers.all()) : null;
		Throwable thrown = CxfMessages.failureOf(this.message);
		if (fault == null && thrown instanceof org.apache.cxf.interceptor.Fault made
				&& !Integer.valueOf(200).equals(this.status)) {
			// It is encrypted, or was not sent as bytes.
			fault = CxfMessages.faultOf(SoapFault.createFault(made, this.message.getVersion()));
		}
		if (fault != null) {
			this.call.intercepted(StreamedMessage.reply(fault));
		}
		else if (thrown != null) {
			// The reply broke off after it had begun to leave.
			this.call.escaped(CxfMessages.unwrap(thrown));
		}
	}

	@Nullable Integer status() {
		if (this.status != null || !this.http) {
			return this.status;
		}
		if (this.request.get(OneWayProcessorInterceptor.class) != null) {
			return 202;
		}
		// An interceptor may have answered by itself.
		Object response = this.request.get(RESPONSE);
		return this.escaped ? Integer.valueOf(500)
				: (response != null) ? Guard.get("read a status", () -> Servlets.statusOf(response)) : null;
	}

	/**
	 * Loaded only where there are servlets.
	 */
	private static final class Servlets {

		static @Nullable Integer statusOf(Object response) {
			return (response instanceof HttpServletResponse servlet) ? servlet.getStatus() : null;
		}

		static void addHeaders(Object response, ServerCall call) {
			if (response instanceof HttpServletResponse servlet) {
				call.offered().forEach(servlet::setHeader);
			}
		}

	}

}
