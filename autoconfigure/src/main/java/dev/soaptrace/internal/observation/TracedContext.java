package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import org.jspecify.annotations.Nullable;

/**
 * The context of an observation, with what passes between it and the tracing handler.
 */
public final class TracedContext extends SortedTagsContext {

	private final Side side;

	private final Map<String, String> outgoing = new LinkedHashMap<>();

	private @Nullable Incoming incoming;

	private @Nullable Instant backdatedTo;

	private @Nullable SpanIds ids;

	private @Nullable Runnable closeScope;

	private @Nullable Runnable release;

	private @Nullable QName operation;

	private @Nullable String action;

	private @Nullable SoapExchange exchange;

	private @Nullable Class<? extends Throwable> exceptionType;

	public TracedContext(Side side) {
		this.side = side;
	}

	@Override
	public Side getSide() {
		return this.side;
	}

	@Override
	public @Nullable QName getOperation() {
		return this.operation;
	}

	@Override
	public @Nullable String getAction() {
		return this.action;
	}

	@Override
	public @Nullable SoapExchange getExchange() {
		return this.exchange;
	}

	@Override
	public @Nullable Class<? extends Throwable> getExceptionType() {
		return this.exceptionType;
	}

	public void name(@Nullable QName operation, @Nullable String action) {
		this.operation = operation;
		this.action = action;
	}

	public void receive(Incoming incoming) {
		this.incoming = incoming;
	}

	/**
	 * The propagator's fields for the request of a client.
	 */
	public Map<String, String> outgoing() {
		return this.outgoing;
	}

	public @Nullable SpanIds ids() {
		return this.ids;
	}

	@Nullable Incoming incoming() {
		return this.incoming;
	}

	@Nullable Instant backdatedTo() {
		return this.backdatedTo;
	}

	void backdateTo(Instant start) {
		this.backdatedTo = start;
	}

	void spanStarted(SpanIds ids, Runnable closeScope, Runnable release) {
		this.closeScope = closeScope;
		this.ids = ids;
		this.release = release;
	}

	void finish(SoapExchange exchange, @Nullable Class<? extends Throwable> exceptionType) {
		this.exchange = exchange;
		this.exceptionType = exceptionType;
	}

	void closeSpanScope() {
		if (this.closeScope != null) {
			this.closeScope.run();
		}
	}

	/**
	 * Ends the span, once. This also runs after another handler has thrown.
	 */
	void releaseSpan() {
		Runnable pending = this.release;
		this.release = null;
		if (pending != null) {
			pending.run();
		}
	}

	/**
	 * The places where a server's request may carry context.
	 *
	 * @param transport looks up a transport header
	 * @param soap the context in SOAP headers, by lower-case field name
	 */
	public record Incoming(Function<String, @Nullable String> transport, Map<String, String> soap) {
	}

	/**
	 * The place of a span in its trace.
	 *
	 * @param traceId the trace
	 * @param spanId the span
	 * @param parentSpanId its parent
	 */
	public record SpanIds(String traceId, String spanId, @Nullable String parentSpanId) {
	}

}
