package dev.soaptrace.internal.jaxws.cxf;

import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.jaxws.streams.FaultBytes;
import dev.soaptrace.internal.jaxws.streams.LazyReply;
import dev.soaptrace.internal.jaxws.streams.ReplyStream;
import dev.soaptrace.internal.jaxws.streams.Sinks;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.apache.cxf.staxutils.StaxUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a CXF client gets for its request, and what its caller makes of that.
 */
final class CxfAnswer {

	final SoapMessage message;

	private final CxfRequest request;

	private final boolean accepted;

	private @Nullable Fault fault;

	private @Nullable LazyReply lazy;

	private @Nullable FaultBytes faultBytes;

	CxfAnswer(SoapMessage message, CxfRequest request) {
		this.message = message;
		this.request = request;
		this.accepted = Integer.valueOf(202).equals(message.get(Message.RESPONSE_CODE));
	}

	/**
	 * Has its bytes copied, if the core wants them or CXF is not going to read them.
	 * @param tap makes the stream that copies
	 */
	void copy(ClientCall call, BiFunction<InputStream, ByteSink, ReplyStream> tap) {
		InputStream in = this.message.getContent(InputStream.class);
		ByteSink sink = (in != null) ? call.reading() : null;
		boolean unread = this.request.isSource() || this.request.isRaw();
		if (in != null && (sink != null || unread)) {
			this.faultBytes = this.request.isRaw() ? new FaultBytes() : null;
			ReplyStream stream = tap.apply(in, new Sinks(Objects.requireNonNullElse(sink, ByteSink.NONE),
					(this.faultBytes != null) ? this.faultBytes.sink() : ByteSink.NONE));
			this.message.setContent(InputStream.class, stream);
			this.lazy = unread ? new LazyReply(stream, call.received()) : null;
		}
	}

	/**
	 * It has passed the interceptors that work on its bytes.
	 */
	void parsing() {
		if (this.lazy != null && !(this.message.getContent(InputStream.class) instanceof ReplyStream)) {
			this.lazy.transformed();
		}
	}

	/**
	 * A fault has been read, and is not yet the exception that the port declares.
	 */
	void faulted() {
		this.fault = (CxfMessages.failureOf(this.message) instanceof SoapFault read) ? CxfMessages.faultOf(read) : null;
	}

	private boolean hasResult() {
		return this.message.getContent(List.class) != null || (this.request.isRaw() && !this.accepted);
	}

	/**
	 * What its caller gets thrown, now or when it reads the result.
	 */
	@Nullable Throwable failure() {
		Throwable thrown = CxfMessages.failureOf(this.message);
		return (thrown != null || this.lazy == null || !hasResult()) ? thrown : this.lazy.failure((bytes,
				charset) -> StaxUtils.configureReader(StaxUtils.createXMLStreamReader(bytes, charset), this.message));
	}

	/**
	 * Whether CXF is about to throw for the lack of a result, which it does after all
	 * interceptors.
	 */
	boolean lacksResult() {
		Exchange exchange = this.message.getExchange();
		BindingOperationInfo operation = exchange.getBindingOperationInfo();
		operation = (operation != null && operation.isUnwrapped()) ? operation.getWrappedOperation() : operation;
		return !hasResult() && exchange.isSynchronous() && !this.accepted && operation != null
				&& operation.getOutput() != null && !operation.getOutput().getMessageParts().isEmpty()
				&& !this.request.isDispatched();
	}

	/**
	 * Whether it is more than an acknowledgement.
	 */
	boolean isAReply(boolean failed) {
		return !MessageUtils.isPartialResponse(this.message) && (failed || hasResult()
				|| !(this.accepted || this.message.getExchange().isOneWay() || this.request.isDispatched()));
	}

	/**
	 * Its fault, unless an interceptor has made a success of that.
	 */
	@Nullable Fault fault(boolean failed, ReceivedHeaders headers) {
		return (this.faultBytes != null) ? this.faultBytes.read(headers.all()) : failed ? this.fault : null;
	}

}
