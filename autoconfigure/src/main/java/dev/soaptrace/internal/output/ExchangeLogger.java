package dev.soaptrace.internal.output;

import java.util.Map;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.settings.LogFormats;
import dev.soaptrace.internal.settings.LoggingProperties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * Writes one log event for each exchange. Its messages are part of the text for a plain
 * log, and fields for one of Boot's structured formats.
 */
public final class ExchangeLogger implements SoapExchangeListener {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace.exchanges");

	private final LoggingProperties.Level level;

	private final LoggingProperties.Format format;

	private final boolean anyStructured;

	private final boolean anyPlain;

	private final boolean allowBooleans;

	public ExchangeLogger(LoggingProperties properties, LogFormats formats) {
		this.level = properties.level();
		this.format = properties.format();
		this.anyStructured = formats.anyStructured();
		this.anyPlain = formats.anyPlain();
		this.allowBooleans = formats.allowBooleans();
	}

	@Override
	public void onExchange(SoapExchange exchange) {
		boolean failed = exchange.failed();
		boolean wanted = this.level == LoggingProperties.Level.ALL
				|| (failed && this.level == LoggingProperties.Level.FAILURES);
		if (!wanted || !(failed ? logger.isWarnEnabled() : logger.isInfoEnabled())) {
			return;
		}
		LoggingEventBuilder event = failed ? logger.atWarn() : logger.atInfo();
		StringBuilder line = new StringBuilder("SOAP");
		// Structured logging refuses a key that the MDC has too, hence the prefix.
		pairsOf(exchange).forEach((name, value) -> {
			Object safe = (value instanceof String text) ? Texts.oneLine(text) : value;
			event.addKeyValue("soap." + name, safe);
			line.append(' ').append(name).append('=').append(quoted(safe.toString()));
		});
		add("request", exchange.request(), line, event);
		add("response", exchange.response(), line, event);
		inTraceOf(exchange, () -> event.log(line.toString()));
	}

	private static Map<String, Object> pairsOf(SoapExchange exchange) {
		JsonObject pairs = new JsonObject().put("side", exchange.side())
			.put("operation", exchange.operation())
			.put("outcome", exchange.outcome())
			.put("durationMs", exchange.duration().toNanos() / 1000 / 1000.0)
			.put("partner", exchange.partner())
			.put("uri", exchange.uri())
			.put("action", exchange.action())
			.put("status", exchange.status())
			.put("pattern", exchange.pattern());
		if (exchange.fault() != null) {
			pairs.put("fault.code", exchange.fault().code()).put("fault.reason", exchange.fault().reason());
			if (!exchange.fault().subcodes().isEmpty()) {
				pairs.put("fault.subcodes", String.join(" ", exchange.fault().subcodes()));
			}
		}
		if (exchange.error() != null) {
			pairs.put("error.type", exchange.error().type()).put("error.message", exchange.error().message());
		}
		exchange.fields().forEach((name, value) -> pairs.put("fields." + name, value));
		return pairs.put("id", exchange.id())
			.put("traceId", exchange.traceId())
			.put("spanId", exchange.spanId())
			.toMap();
	}

	/** Quotes keep a value from posing as further pairs. */
	private static String quoted(String value) {
		return (value.indexOf(' ') < 0 && value.indexOf('"') < 0) ? value : '"' + value.replace("\"", "\\\"") + '"';
	}

	private void add(String name, @Nullable CapturedMessage message, StringBuilder text, LoggingEventBuilder event) {
		if (message == null) {
			return;
		}
		if (this.anyStructured) {
			// Only a plain log could be forged by the line breaks of a field.
			keysOf(message).forEach((key, value) -> event.addKeyValue("soap." + name + "." + key,
					(this.anyPlain && value instanceof String string) ? Texts.oneLine(string) : value));
		}
		if (this.anyPlain && this.format == LoggingProperties.Format.PRETTY) {
			MessageText.appendIndented(text, name, message);
		}
		else if (this.anyPlain) {
			MessageText.appendOnOneLine(text, name, message);
		}
	}

	/** Headers are one text, because a log store would make a column of each name. */
	private Map<String, Object> keysOf(CapturedMessage message) {
		return new JsonObject().put("size", message.size())
			.put("truncated", this.allowBooleans ? message.truncated() : String.valueOf(message.truncated()))
			.put("withheld", message.withheld())
			.put("headers", String.join("\n", MessageText.headerLines(message)))
			.put("attachments",
					message.attachments().isEmpty() ? null : String.join("\n", MessageText.attachmentLines(message)))
			.put("body", message.body())
			.put("serviceBody", message.serviceBody())
			.toMap();
	}

	/** The span has ended by now, so its ids are no longer in the MDC. */
	private static void inTraceOf(SoapExchange exchange, Runnable log) {
		Map<String, String> before = MDC.getCopyOfContextMap();
		if (exchange.traceId() != null) {
			MDC.put("traceId", exchange.traceId());
			MDC.put("spanId", exchange.spanId());
		}
		try {
			log.run();
		}
		finally {
			MDC.setContextMap((before != null) ? before : Map.of());
		}
	}

}
