package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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

	private final Instant began;

	private final Map<String, String> outgoing = new LinkedHashMap<>();

	private List<Function<String, @Nullable String>> callerContexts = List.of();

	private @Nullable SpanIds ids;

	private @Nullable Runnable release;

	private @Nullable QName operation;

	private @Nullable String action;

	private boolean refusesNames;

	// The record takes these two from here, because handlers can change the map.

	private @Nullable String protocol;

	private @Nullable String partner;

	private @Nullable SoapExchange exchange;

	private @Nullable Class<? extends Throwable> exceptionType;

	public TracedContext(Side side, Instant began) {
		this.side = side;
		this.began = began;
	}

	@Override
	public Side getSide() {
		return this.side;
	}

	@Override
	public @Nullable QName getOperation() {
		checkNamed();
		return this.operation;
	}

	@Override
	public @Nullable String getAction() {
		checkNamed();
		return this.action;
	}

	private void checkNamed() {
		if (this.refusesNames) {
			throw new NotNamedYetException();
		}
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

	/**
	 * Tells the default convention the URI scheme, for the tags of a running exchange.
	 */
	public void protocol(@Nullable String scheme) {
		this.protocol = scheme;
		if (scheme != null) {
			put("protocol", scheme);
		}
	}

	public @Nullable String protocol() {
		return this.protocol;
	}

	/**
	 * Tells it the partner, for the same reason.
	 */
	public void partner(String name) {
		this.partner = name;
		put("client.name", name);
	}

	public @Nullable String partner() {
		return this.partner;
	}

	/**
	 * Says where a server's request may carry trace context.
	 * @param transport looks up a transport header
	 * @param soap the context in SOAP headers, by lower-case field name
	 */
	public void receive(Function<String, @Nullable String> transport, Map<String, String> soap) {
		this.callerContexts = soap.isEmpty() ? List.of(transport)
				: List.of(transport, (name) -> soap.get(name.toLowerCase(Locale.ROOT)));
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

	List<Function<String, @Nullable String>> callerContexts() {
		return this.callerContexts;
	}

	Instant began() {
		return this.began;
	}

	/**
	 * Makes asking for the operation or the action a {@link NotNamedYetException}.
	 */
	void refuseNames(boolean refuse) {
		this.refusesNames = refuse;
	}

	void spanStarted(SpanIds ids, Runnable release) {
		this.ids = ids;
		this.release = release;
	}

	void finish(SoapExchange exchange, @Nullable Class<? extends Throwable> exceptionType) {
		this.exchange = exchange;
		this.exceptionType = exceptionType;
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
	 * The place of a span in its trace.
	 *
	 * @param traceId the trace
	 * @param spanId the span
	 * @param parentSpanId its parent
	 */
	public record SpanIds(String traceId, String spanId, @Nullable String parentSpanId) {
	}

	/**
	 * Interrupts a predicate that wants the operation before there is a request.
	 */
	static final class NotNamedYetException extends RuntimeException {

		private static final long serialVersionUID = 1L;

		NotNamedYetException() {
			super("The request is not written yet. The predicate is asked again when it is.", null, false, false);
		}

	}

}
