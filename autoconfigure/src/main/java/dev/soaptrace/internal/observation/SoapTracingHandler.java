package dev.soaptrace.internal.observation;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

import dev.soaptrace.exchange.Side;
import io.micrometer.observation.Observation;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.TraceContext;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.handler.TracingObservationHandler;
import io.micrometer.tracing.propagation.Propagator;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes the span of an exchange. Micrometer's handlers cannot do it: a server's span has
 * up to three candidate parents, and starts only when the message is parsed, with the
 * time that reading it began.
 */
public final class SoapTracingHandler implements TracingObservationHandler<TracedContext>, CurrentSpan, Ordered {

	private final SingletonSupplier<TracerBridge> bridge;

	public SoapTracingHandler(BeanFactory beans) {
		this.bridge = SingletonSupplier.of(() -> {
			Tracer tracer = beans.getBeanProvider(Tracer.class).getIfUnique(() -> Tracer.NOOP);
			Propagator propagator = beans.getBeanProvider(Propagator.class).getIfUnique(() -> Propagator.NOOP);
			TracerBridge special = TracerBridge.hasOpenTelemetry() ? OpenTelemetryBridge.of(tracer, propagator, beans)
					: null;
			return (special != null) ? special : new TracerBridge(tracer, propagator);
		});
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
		return this.bridge.obtain().tracer();
	}

	@Override
	public BooleanSupplier remember() {
		return (getTracer() != Tracer.NOOP) ? this.bridge.obtain().rememberCurrent() : NONE.remember();
	}

	@Override
	public void onStart(TracedContext context) {
		TraceContext current = this.bridge.obtain().current();
		Span ofParentObservation = (current == null) ? getParentSpan(context) : null;
		TraceContext local = (ofParentObservation != null) ? ofParentObservation.context() : current;
		if (!startUnderCaller(context, local)) {
			Span.Builder localChild = getTracer().spanBuilder();
			if (ofParentObservation != null) {
				localChild.setParent(ofParentObservation.context());
			}
			started(context, start(localChild, context), (local != null) ? local.spanId() : null);
		}
	}

	/**
	 * Starts a server's span under the caller's, unless the local span is in the caller's
	 * trace already. The transport's context counts before that in SOAP headers.
	 */
	private boolean startUnderCaller(TracedContext context, @Nullable TraceContext local) {
		List<Function<String, @Nullable String>> places = context.callerContexts();
		for (Function<String, @Nullable String> headers : places) {
			CallerContext caller = new CallerContext(headers, this.bridge.obtain().propagator());
			if (local != null && caller.namesTraceOf(local)) {
				return false;
			}
			// With no local span and only transport headers, those are used even without
			// a trace id, because they may hold baggage.
			boolean lastResort = local == null && places.size() == 1;
			if (lastResort || caller.mayNameATrace()) {
				Span span = start(caller.child(), context);
				boolean joined = caller.namesTraceOf(span.context());
				if (joined || lastResort) {
					String parentId = span.context().parentId();
					started(context, span, (parentId == null && joined) ? caller.spanIdFor(span.context()) : parentId);
					return true;
				}
				span.abandon();
			}
		}
		return false;
	}

	private Span start(Span.Builder builder, TracedContext context) {
		return builder.startTimestamp(ChronoUnit.MICROS.between(Instant.EPOCH, context.began()), TimeUnit.MICROSECONDS)
			.kind((context.getSide() == Side.CLIENT) ? Span.Kind.CLIENT : Span.Kind.SERVER)
			.start();
	}

	private void started(TracedContext context, Span span, @Nullable String parentId) {
		getTracingContext(context).setSpan(span);
		TraceContext own = span.context();
		context.spanStarted(new TracedContext.SpanIds(own.traceId(), own.spanId(), parentId), () -> end(context, span));
		if (context.getSide() == Side.CLIENT) {
			this.bridge.obtain().propagator().inject(own, context.outgoing(), SoapTracingHandler::put);
		}
	}

	private static void put(@Nullable Map<String, String> fields, String name, @Nullable String value) {
		if (fields != null && value != null) {
			fields.put(name, value);
		}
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
				// Micrometer's tagSpan would first merge and sort the two sets, for
				// nothing.
				context.getLowCardinalityKeyValues().forEach((value) -> tag(span, value.getKey(), value.getValue()));
				context.getHighCardinalityKeyValues().forEach((value) -> tag(span, value.getKey(), value.getValue()));
				span.name(getSpanName(context));
			}
		}
		finally {
			endSpan(context, span);
		}
	}

	/**
	 * Micrometer's values are all text, but OpenTelemetry defines the port as a number.
	 */
	private static void tag(Span span, String key, String value) {
		if ("server.port".equals(key) && isPort(value)) {
			span.tag(key, Long.parseLong(value));
		}
		else {
			span.tag(key, value);
		}
	}

	private static boolean isPort(String value) {
		for (int i = 0; i < value.length(); i++) {
			if (i == 5 || value.charAt(i) < '0' || value.charAt(i) > '9') {
				return false;
			}
		}
		return !value.isEmpty();
	}

}
