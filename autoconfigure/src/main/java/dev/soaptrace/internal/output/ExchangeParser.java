package dev.soaptrace.internal.output;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Phases;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.history.History;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link ExchangeJson} has written.
 */
public final class ExchangeParser {

	private ExchangeParser() {
	}

	/**
	 * Reads an exchange.
	 * @param messages its messages, if they are wanted and it has any
	 */
	public static History.Entry parse(String summary, @Nullable String messages) {
		JsonValue json = JsonValue.parse(summary);
		SoapExchange.Builder exchange = SoapExchange
			.builder(json.get("id").requiredText(), Instant.parse(json.get("timestamp").requiredText()),
					Side.valueOf(json.get("side").requiredText()))
			.duration(duration(json.get("duration")))
			.operation(json.get("operation").text())
			.namespace(json.get("namespace").text())
			.action(json.get("action").text())
			.uri(json.get("uri").text())
			.partner(json.get("partner").text())
			.transport(json.get("transport").text())
			.soapVersion(json.get("soapVersion").text())
			.pattern(ExchangePattern.valueOf(json.get("pattern").requiredText()))
			.outcome(Outcome.valueOf(json.get("outcome").requiredText()))
			.status(json.get("status").as((status) -> (int) status.number()))
			.sent(!json.get("sent").is(false))
			.infrastructure(json.get("infrastructure").is(true))
			.endpoint(json.get("endpoint").text())
			.fault(json.get("fault").as(ExchangeParser::fault))
			.error(json.get("error")
				.as((error) -> new Failure(error.get("type").requiredText(), error.get("message").text())))
			.traceId(json.get("traceId").text())
			.spanId(json.get("spanId").text())
			.parentSpanId(json.get("parentSpanId").text())
			.fields(json.get("fields").members(JsonValue::requiredText))
			.fieldValues(json.get("fieldValues").members((values) -> values.each(JsonValue::requiredText)))
			.addressing(json.get("addressing").as(ExchangeParser::addressing))
			.phases(json.get("phases").as(ExchangeParser::phases))
			.application(json.get("application").text())
			.instance(json.get("instance").text());
		if (messages != null) {
			JsonValue both = JsonValue.parse(messages);
			exchange.request(both.get("request").as(ExchangeParser::message))
				.response(both.get("response").as(ExchangeParser::message));
		}
		return new History.Entry(exchange.build(), json.get("captured").is(true));
	}

	private static Duration duration(JsonValue json) {
		return Duration.parse(json.requiredText());
	}

	private static Fault fault(JsonValue json) {
		return new Fault(json.get("code").text(), json.get("reason").text(),
				json.get("subcodes").each(JsonValue::requiredText));
	}

	private static Addressing addressing(JsonValue json) {
		return new Addressing(json.get("messageId").text(), json.get("relatesTo").text(), json.get("replyTo").text(),
				json.get("reply").as((reply) -> Addressing.Reply.valueOf(reply.requiredText())));
	}

	private static Phases phases(JsonValue json) {
		Function<String, @Nullable Duration> phase = (name) -> json.get(name).as(ExchangeParser::duration);
		return new Phases(phase.apply("preparing"), phase.apply("waiting"), phase.apply("reading"),
				phase.apply("handling"), phase.apply("writing"));
	}

	private static CapturedMessage message(JsonValue json) {
		return new CapturedMessage(json.get("contentType").text(), json.get("size").number(),
				json.get("headers").members((values) -> values.each(JsonValue::requiredText)), json.get("body").text(),
				json.get("serviceBody").text(), json.get("truncated").is(true),
				json.get("attachments")
					.each((part) -> new AttachmentSummary(part.get("id").text(), part.get("contentType").text(),
							part.get("size").number())),
				json.get("withheld").text());
	}

}
