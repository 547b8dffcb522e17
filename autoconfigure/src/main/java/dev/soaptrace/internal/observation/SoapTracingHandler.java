package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.soaptrace.exchange.Side;
import io.micrometer.observation.Observation;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.handler.TracingObservationHandler;
import io.micrometer.tracing.propagation.Propagator;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes the span of an exchange. Micrometer's handlers cannot do it: a server's span has
 * up to three candidate parents, and starts only when the message is parsed, with the
 * time that reading it began.
 */
public final class SoapTracingHandler implements TracingObservationHandler<TracedContext>, Ordered {

	private final Supplier<@Nullable Tracer> tracer;

	private final Supplier<Propagator> propagator;

	public SoapTracingHandler(ObjectProvider<Tracer> tracer, ObjectProvider<Propagator> propagator) {
		this.tracer = SingletonSupplier.of(() -> tracer.getIfUnique(() -> Tracer.NOOP));
		this.propagator = SingletonSupplier.of(() -> propagator.getIfUnique(() -> Propagator.NOOP));
	}

	/** Boot gives an observation to the first tracing handler that supports it. */
	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public boolean supportsContext(Observation.Context context) {
		return context instanceof TracedContext && getTracer() != Tracer.NOOP;
	}

	@Override
	public Tracer getTracer() {
		return Objects.requireNonNull(this.tracer.get());
	}

	@Override
	public void onStart(TracedContext context) {
		Span local = getTracer().currentSpan();
		TracedContext.Incoming incoming = context.incoming();
		Span span = (incoming != null) ? joinRemote(context, incoming, local) : null;
		String parentId;
		if (span != null) {
			parentId = span.context().parentId();
		}
		else {
			Span.Builder builder = getTracer().spanBuilder();
			span = start((local != null) ? builder.setParent(local.context()) : builder, context);
			parentId = (local != null) ? local.context().spanId() : null;
		}
		getTracingContext(context).setSpan(span);
		Span started = span;
		context.spanStarted(new TracedContext.SpanIds(span.context().traceId(), span.context().spanId(), parentId),
				() -> onScopeClosed(context), () -> end(context, started));
		if (context.getSide() == Side.CLIENT) {
			this.propagator.get().inject(span.context(), context.outgoing(), SoapTracingHandler::put);
		}
	}

	private static void put(@Nullable Map<String, String> fields, String name, @Nullable String value) {
		if (fields != null && value != null) {
			fields.put(name, value);
		}
	}

	/**
	 * Starts a span under the caller's, unless the local span is the better parent. A
	 * propagator does not say whether what it read is valid, but it was if the resulting
	 * trace id stands in it.
	 */
	private @Nullable Span joinRemote(TracedContext context, TracedContext.Incoming incoming, @Nullable Span local) {
		if (local != null && incoming.soap().isEmpty()) {
			return null;
		}
		Carrier transport = new Carrier(incoming.transport());
		Span.Builder fromTransport = this.propagator.get().extract(transport, Carrier::get);
		if (incoming.soap().isEmpty()) {
			return start(fromTransport, context);
		}
		if (local != null && transport.mentions(local)) {
			return null;
		}
		Span span = startIfValid(fromTransport, transport, context);
		if (span != null) {
			return span;
		}
		Carrier soap = new Carrier((name) -> incoming.soap().get(name.toLowerCase(Locale.ROOT)));
		return startIfValid(this.propagator.get().extract(soap, Carrier::get), soap, context);
	}

	private @Nullable Span startIfValid(Span.Builder builder, Carrier carrier, TracedContext context) {
		if (carrier.values.isEmpty()) {
			return null;
		}
		Span span = start(builder, context);
		if (carrier.mentions(span)) {
			return span;
		}
		span.abandon();
		return null;
	}

	private Span start(Span.Builder builder, TracedContext context) {
		Instant start = context.backdatedTo();
		if (start != null) {
			builder.startTimestamp(ChronoUnit.MICROS.between(Instant.EPOCH, start), TimeUnit.MICROSECONDS);
		}
		return builder.kind((context.getSide() == Side.CLIENT) ? Span.Kind.CLIENT : Span.Kind.SERVER).start();
	}

	/** The Micrometer of Boot 3.5 would turn "soap GetStock" into "soap -get-stock". */
	@Override
	public String getSpanName(TracedContext context) {
		String name = context.getContextualName();
		return StringUtils.hasText(name) ? name : TracingObservationHandler.super.getSpanName(context);
	}

	@Override
	public void onStop(TracedContext context) {
		context.releaseSpan();
	}

	private void end(TracedContext context, Span span) {
		try {
			if (!span.isNoop()) {
				// tagSpan would merge the two first.
				context.getLowCardinalityKeyValues().forEach((value) -> span.tag(value.getKey(), value.getValue()));
				context.getHighCardinalityKeyValues().forEach((value) -> span.tag(value.getKey(), value.getValue()));
				span.name(getSpanName(context));
			}
		}
		finally {
			endSpan(context, span);
		}
	}

	/**
	 * Remembers what a propagator read.
	 */
	private static final class Carrier {

		private final Function<String, @Nullable String> headers;

		private final List<String> values = new ArrayList<>();

		Carrier(Function<String, @Nullable String> headers) {
			this.headers = headers;
		}

		@Nullable String get(String name) {
			String value = this.headers.apply(name);
			if (value != null) {
				this.values.add(value);
			}
			return value;
		}

		/** Compares the low 64 bits, which are all that some formats carry. */
		boolean mentions(Span span) {
			String traceId = span.context().traceId();
			String low = traceId.substring(Math.max(0, traceId.length() - 16));
			return this.values.stream().anyMatch((value) -> value.contains(low));
		}

	}

}
