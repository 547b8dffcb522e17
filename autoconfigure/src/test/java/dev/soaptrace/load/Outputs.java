package dev.soaptrace.load;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import io.micrometer.observation.ObservationRegistry;
import io.opentelemetry.sdk.trace.ReadWriteSpan;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SpanProcessor;
import io.opentelemetry.sdk.trace.data.EventData;
import io.opentelemetry.sdk.trace.data.SpanData;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

import org.springframework.core.Ordered;

/**
 * Counts what the application puts out, and searches it for the secret, keeping nothing.
 */
class Outputs implements SpanProcessor, SoapExchangeListener, Filter, Ordered {

	final LongAdder openSpans = new LongAdder();

	final LongAdder spans = new LongAdder();

	final LongAdder exchanges = new LongAdder();

	final LongAdder failures = new LongAdder();

	final LongAdder logEvents = new LongAdder();

	final LongAdder dirtyThreads = new LongAdder();

	final AtomicReference<String> leak = new AtomicReference<>();

	/** Also finds a secret that was cut. */
	void search(Object output) {
		String text = output.toString();
		int at = text.indexOf(Traffic.SECRET.substring(0, 5));
		if (at >= 0) {
			this.leak.compareAndSet(null, text.substring(Math.max(0, at - 300), Math.min(text.length(), at + 50)));
		}
	}

	void checkThread() {
		if (ObservationRegistry.create().getCurrentObservation() != null || MDC.get("traceId") != null) {
			this.dirtyThreads.increment();
		}
	}

	void watchLog() {
		AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
			@Override
			protected void append(ILoggingEvent event) {
				Outputs.this.logEvents.add(event.getLoggerName().endsWith("exchanges") ? 1 : 0);
				search(event.getFormattedMessage() + event.getKeyValuePairs());
			}
		};
		appender.start();
		ch.qos.logback.classic.Logger logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.soaptrace");
		logger.setAdditive(false);
		logger.addAppender(appender);
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		search(exchange);
		this.failures.add(exchange.failed() ? 1 : 0);
		this.exchanges.increment();
		throw new IllegalStateException("A listener that throws");
	}

	@Override
	public void onStart(io.opentelemetry.context.Context parent, ReadWriteSpan span) {
		this.openSpans.increment();
	}

	@Override
	public void onEnd(ReadableSpan span) {
		if (span.getName().startsWith("soap")) {
			SpanData data = span.toSpanData();
			search(data.getAttributes() + " " + data.getStatus()
					+ data.getEvents().stream().map(EventData::getAttributes).toList());
			this.spans.increment();
		}
		this.openSpans.decrement();
	}

	@Override
	public boolean isStartRequired() {
		return true;
	}

	@Override
	public boolean isEndRequired() {
		return true;
	}

	@Override
	public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
			throws IOException, ServletException {
		chain.doFilter(request, response);
		checkThread();
	}

	@Override
	public int getOrder() {
		return HIGHEST_PRECEDENCE;
	}

}
