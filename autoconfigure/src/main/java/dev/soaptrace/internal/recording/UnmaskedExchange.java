package dev.soaptrace.internal.recording;

import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.payload.Found;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;

/**
 * The facts of an exchange as they are collected, secrets and all. {@link #finish} is the
 * one way from them to a {@link SoapExchange}, and it masks all that it passes on.
 */
public final class UnmaskedExchange {

	private final Stopwatch stopwatch = new Stopwatch();

	private final Instant timestamp = Instant.now();

	private final Side side;

	private final SoapExchange.Builder exchange;

	private ExchangeMasker masker;

	private final Capture capture;

	private final UnmaskedMessage request;

	private final UnmaskedMessage response;

	private final UnmaskedPayload payload;

	private MessageFacts facts = MessageFacts.NONE;

	private Map<String, String> headerFields = Map.of();

	private @Nullable String uri;

	private Addressing.@Nullable Reply reply;

	private boolean challenge;

	UnmaskedExchange(Side side, Instance instance, ExchangeMasker masker, Capture capture,
			UnmaskedMessage.Limits limits, PayloadRules rules) {
		this.side = side;
		this.exchange = SoapExchange
			.builder(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()), this.timestamp, side)
			.application(instance.application())
			.instance(instance.name());
		this.masker = masker;
		this.capture = capture;
		this.request = new UnmaskedMessage(limits, true);
		this.response = new UnmaskedMessage(limits, false);
		this.payload = new UnmaskedPayload(rules, this.request, this.response);
	}

	Side side() {
		return this.side;
	}

	Instant timestamp() {
		return this.timestamp;
	}

	public Stopwatch stopwatch() {
		return this.stopwatch;
	}

	public UnmaskedMessage request() {
		return this.request;
	}

	public UnmaskedMessage response() {
		return this.response;
	}

	public UnmaskedPayload payload() {
		return this.payload;
	}

	public boolean captures() {
		return this.capture != Capture.NONE;
	}

	public MessageFacts facts() {
		return this.facts;
	}

	public void facts(MessageFacts read) {
		this.facts = (this.facts == MessageFacts.NONE) ? read : this.facts.updatedBy(read);
		this.payload.operation(this.facts.operation());
	}

	void address(@Nullable String uri, @Nullable String protocol) {
		this.uri = uri;
		this.exchange.transport(protocol);
	}

	void partner(@Nullable String partner) {
		this.exchange.partner(partner);
	}

	public void status(@Nullable Integer status) {
		this.exchange.status(status);
	}

	public void sent(boolean sent) {
		this.exchange.sent(sent);
	}

	public void endpoint(String endpoint) {
		this.exchange.endpoint(endpoint);
	}

	public void reply(Addressing.@Nullable Reply reply) {
		this.reply = reply;
	}

	/**
	 * The reply asks for credentials, so the call that counts is the next one.
	 */
	public void challenge() {
		this.challenge = true;
	}

	boolean isInfrastructure() {
		return this.challenge || this.facts.infrastructure();
	}

	public void secret(String value) {
		this.masker.secret(value);
	}

	/**
	 * Records the fields of a request.
	 * @param names gives the names of a field and of its headers, any of which may be a
	 * secret's
	 * @return the values, safe to log
	 */
	public Map<String, String> fields(Map<String, String> values, Function<String, List<String>> names) {
		Map<String, String> masked = new LinkedHashMap<>();
		values.forEach((name, value) -> {
			String safe = value;
			for (String alias : names.apply(name)) {
				safe = this.masker.field(alias, safe);
			}
			masked.put(name, fieldValue(safe));
		});
		this.headerFields = masked;
		this.exchange.fields(masked);
		return masked;
	}

	private static String fieldValue(String masked) {
		return Texts.cut(Texts.oneLine(masked), Texts.NAME);
	}

	/**
	 * Learns the request's secrets before the exchange ends, and lets go of its message.
	 */
	public void releaseRequest() {
		Guard.run("mask a message", () -> this.request.learnSecrets(this.masker, false));
	}

	/**
	 * Makes this the reply to a request that the same thread is serving, so that it knows
	 * that request's secrets.
	 */
	public void answers(UnmaskedExchange served) {
		served.releaseRequest();
		this.masker = served.masker;
	}

	SoapExchange finish(Verdict verdict, TracedContext.@Nullable SpanIds ids) {
		this.stopwatch.stop(this.side, this.exchange);
		this.exchange.outcome(verdict.outcome())
			.pattern(verdict.pattern())
			.soapVersion(this.facts.soapVersion())
			.infrastructure(isInfrastructure());
		if (ids != null) {
			this.exchange.traceId(ids.traceId()).spanId(ids.spanId()).parentSpanId(ids.parentSpanId());
		}
		try {
			// In this order, so that the request's secrets are known where they are
			// echoed.
			addNames();
			String refusalReason = addMessages(verdict.outcome() != Outcome.SUCCESS);
			addProblem(verdict, refusalReason);
		}
		catch (Throwable ex) {
			Guard.report("mask an exchange, so parts of its record are missing", ex);
		}
		return this.exchange.build();
	}

	private void addNames() {
		if (this.uri != null) {
			this.exchange.uri(Texts.cut(this.masker.uri(this.uri), Texts.SENTENCE));
		}
		QName operation = this.facts.operation();
		if (operation != null) {
			String namespace = operation.getNamespaceURI();
			this.exchange.operation(Texts.cut(operation.getLocalPart(), Texts.NAME))
				.namespace(namespace.isEmpty() ? null : Texts.cut(namespace, Texts.NAME));
		}
		this.exchange.action(name(this.facts.action()));
		AddressingHeaders raw = this.facts.addressing();
		if (raw != AddressingHeaders.NONE) {
			String replyTo = (raw.replyTo() != null) ? Texts.cut(this.masker.uri(raw.replyTo()), Texts.SENTENCE) : null;
			this.exchange.addressing(new Addressing(name(raw.messageId()), name(raw.relatesTo()), replyTo, this.reply));
		}
	}

	/**
	 * Adds the messages and what was found in them.
	 * @return the masked reason of a refusal in the reply
	 */
	private @Nullable String addMessages(boolean failed) {
		boolean captured = this.capture == Capture.ALL || (failed && this.capture == Capture.FAILURES);
		if (!this.payload.inRequest().fields().isEmpty()) {
			this.request.learnSecretsOfHeaders(this.masker);
		}
		// First, because a request with too many secrets has all that follows withheld.
		Found.Masked ofRequest = this.payload.inRequest().mask(this.masker);
		if (failed || !this.payload.inReply().fields().isEmpty()) {
			this.request.learnSecrets(this.masker, captured);
			if (!captured) {
				this.response.learnSecretsOfHeaders(this.masker);
			}
		}
		this.exchange.request(captured ? this.request.finish(this.masker) : null);
		this.exchange.response(captured ? this.response.finish(this.masker) : null);
		Found.Masked ofReply = this.payload.inReply().mask(this.masker);
		if (!ofRequest.fields().isEmpty() || !ofReply.fields().isEmpty()) {
			Map<String, String> fields = new LinkedHashMap<>(this.headerFields);
			ofRequest.fields().forEach((name, value) -> fields.put(name, fieldValue(this.masker.again(value))));
			ofReply.fields().forEach((name, value) -> fields.putIfAbsent(name, fieldValue(value)));
			this.exchange.fields(fields);
		}
		return (ofReply.reason() != null) ? Texts.cut(ofReply.reason(), Texts.SENTENCE) : null;
	}

	private void addProblem(Verdict verdict, @Nullable String refusalReason) {
		Fault fault = verdict.fault();
		if (fault != null && fault.equals(this.payload.inReply().refusal())) {
			this.exchange.fault(new Fault(fault.code(), refusalReason));
		}
		else if (fault != null) {
			this.exchange
				.fault(new Fault(name(fault.code()), (fault.reason() != null) ? sentence(fault.reason()) : null,
						fault.subcodes().stream().map(this::name).toList()));
		}
		Throwable thrown = verdict.thrown();
		if (thrown != null) {
			String message = describe(thrown);
			this.exchange.error(new Failure(thrown.getClass().getName(), (message != null) ? sentence(message) : null));
		}
		else {
			this.exchange.error(verdict.failure());
		}
	}

	/** "Could not parse XML" is of use only with the parser's own message. */
	private static @Nullable String describe(Throwable thrown) {
		String message = thrown.getMessage();
		Throwable root = thrown;
		for (int depth = 0; root.getCause() != null && depth < 10; depth++) {
			root = root.getCause();
		}
		String detail = root.getMessage();
		if (detail == null || (message != null && message.contains(detail))) {
			return message;
		}
		return (message != null) ? message + ": " + detail : detail;
	}

	/**
	 * Masks and cuts a name.
	 */
	public @Nullable String name(@Nullable String text) {
		return (text != null) ? Texts.cut(this.masker.identifier(text), Texts.NAME) : null;
	}

	/**
	 * Masks and cuts a reason or an exception's message.
	 */
	public String sentence(String text) {
		return Texts.cut(this.masker.text(text), Texts.SENTENCE);
	}

}
