package dev.soaptrace.internal.output;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Phases;
import dev.soaptrace.exchange.SoapExchange;

/**
 * The shape of an exchange in the actuator, the file and the database. The last two are
 * stored formats, so a field may be added but never changed.
 */
public final class ExchangeJson {

	private ExchangeJson() {
	}

	/**
	 * An exchange without its messages.
	 * @param captured whether it has any
	 */
	public static JsonObject summary(SoapExchange exchange, boolean captured) {
		return new JsonObject().put("id", exchange.id())
			.put("timestamp", exchange.timestamp())
			.put("duration", exchange.duration())
			.put("side", exchange.side())
			.put("operation", exchange.operation())
			.put("namespace", exchange.namespace())
			.put("action", exchange.action())
			.put("uri", exchange.uri())
			.put("partner", exchange.partner())
			.put("transport", exchange.transport())
			.put("soapVersion", exchange.soapVersion())
			.put("pattern", exchange.pattern())
			.put("outcome", exchange.outcome())
			.put("status", exchange.status())
			.put("sent", exchange.sent() ? null : false)
			.put("infrastructure", exchange.infrastructure() ? true : null)
			.put("endpoint", exchange.endpoint())
			.put("fault", exchange.fault(), ExchangeJson::fault)
			.put("error", exchange.error(), ExchangeJson::error)
			.put("traceId", exchange.traceId())
			.put("spanId", exchange.spanId())
			.put("parentSpanId", exchange.parentSpanId())
			.put("fields", exchange.fields())
			.put("fieldValues", exchange.fieldValues().isEmpty() ? null : exchange.fieldValues())
			.put("addressing", exchange.addressing(), ExchangeJson::addressing)
			.put("phases", exchange.phases(), ExchangeJson::phases)
			.put("application", exchange.application())
			.put("instance", exchange.instance())
			.put("captured", captured ? true : null);
	}

	public static JsonObject messages(SoapExchange exchange) {
		return new JsonObject().put("request", exchange.request(), ExchangeJson::message)
			.put("response", exchange.response(), ExchangeJson::message);
	}

	public static JsonObject whole(SoapExchange exchange) {
		return summary(exchange, exchange.request() != null || exchange.response() != null)
			.putAll(messages(exchange).toMap());
	}

	private static JsonObject phases(Phases phases) {
		return new JsonObject().put("preparing", phases.preparing())
			.put("waiting", phases.waiting())
			.put("reading", phases.reading())
			.put("handling", phases.handling())
			.put("writing", phases.writing());
	}

	private static JsonObject fault(Fault fault) {
		return new JsonObject().put("code", fault.code())
			.put("reason", fault.reason())
			.put("subcodes", fault.subcodes().isEmpty() ? null : fault.subcodes());
	}

	private static JsonObject error(Failure error) {
		return new JsonObject().put("type", error.type()).put("message", error.message());
	}

	private static JsonObject addressing(Addressing addressing) {
		return new JsonObject().put("messageId", addressing.messageId())
			.put("relatesTo", addressing.relatesTo())
			.put("replyTo", addressing.replyTo())
			.put("reply", addressing.reply());
	}

	private static JsonObject message(CapturedMessage message) {
		return new JsonObject().put("contentType", message.contentType())
			.put("size", message.size())
			.put("headers", message.headers())
			.put("body", message.body())
			.put("serviceBody", message.serviceBody())
			.put("truncated", message.truncated())
			.putEach("attachments", message.attachments(),
					(attachment) -> new JsonObject().put("id", attachment.id())
						.put("contentType", attachment.contentType())
						.put("size", attachment.size()))
			.put("withheld", message.withheld());
	}

}
