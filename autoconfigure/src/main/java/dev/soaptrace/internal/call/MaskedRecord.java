package dev.soaptrace.internal.call;

import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.message.AddressingHeaders;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.payload.FieldValues;
import dev.soaptrace.internal.payload.Found;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.Texts;
import org.jspecify.annotations.Nullable;

/**
 * The record of a call while it is made. Every text of a message gets into it through the
 * masker.
 */
final class MaskedRecord {

	/** For what holds no text of a message, or is masked already. */
	final SoapExchange.Builder builder;

	private ExchangeMasker masker;

	private boolean ownsMasker = true;

	private Map<String, String> fields = Map.of();

	private Addressing.@Nullable Reply reply;

	private @Nullable String rawAction;

	private @Nullable String action;

	MaskedRecord(Side side, Instant began, Instance instance, ExchangeMasker masker) {
		this.builder = SoapExchange
			.builder(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()), began, side)
			.application(instance.application())
			.instance(instance.name());
		this.masker = masker;
	}

	ExchangeMasker masker() {
		return this.masker;
	}

	/**
	 * Lets this record know the secrets that another knows.
	 */
	void continueFrom(MaskedRecord other) {
		this.masker = other.masker;
		this.ownsMasker = false;
	}

	boolean ownsMasker() {
		return this.ownsMasker;
	}

	/**
	 * Spares strict mode the work of remembering what it hides.
	 */
	void expectNoReason() {
		if (this.ownsMasker) {
			this.masker.reasons().missValues();
		}
	}

	/**
	 * Says what the request meant as the reply to an earlier call.
	 */
	void reply(Addressing.@Nullable Reply reply) {
		this.reply = reply;
	}

	/**
	 * Masks the action, unless that has been done.
	 */
	@Nullable String action(@Nullable String raw) {
		if (!Objects.equals(raw, this.rawAction) || (this.action != null && this.masker.isRepeatedIn(this.action))) {
			this.rawAction = raw;
			this.action = name(raw);
		}
		return this.action;
	}

	/**
	 * Records the fields of a request.
	 * @param names gives the names of a field and of its headers, any of which may be a
	 * secret's
	 * @return the values, safe to log
	 */
	Map<String, String> addHeaderFields(Map<String, String> values, Function<String, List<String>> names) {
		Map<String, String> masked = new LinkedHashMap<>();
		values.forEach((name, value) -> {
			String safe = value;
			for (String alias : names.apply(name)) {
				safe = this.masker.field(alias, safe);
			}
			masked.put(name, fieldValue(safe));
		});
		this.fields = masked;
		return masked;
	}

	private static String fieldValue(String masked) {
		return Texts.cut(Texts.oneLine(masked), Texts.NAME);
	}

	void addPayloadFields(PayloadRules rules, Found inRequest, Found inReply, Ending ending) {
		Map<String, String> all = new LinkedHashMap<>(this.fields);
		Map<String, List<String>> several = new LinkedHashMap<>(0);
		Fault fault = Objects.equals(ending.fault(), inReply.refusal()) ? null : ending.fault();
		// Those of the request were masked before the secrets of the reply were known.
		for (FieldValues field : rules.valuesIn(inRequest, inReply, fault,
				(value) -> fieldValue(this.masker.isRepeatedIn(value) ? this.masker.text(value) : value))) {
			all.put(field.name(), field.chosen());
			if (field.all().size() > 1) {
				several.put(field.name(), field.all());
			}
		}
		this.fields = all;
		this.builder.fieldValues(several);
	}

	void addNames(@Nullable String uri, MessageFacts facts) {
		this.builder.soapVersion(facts.soapVersion());
		if (uri != null) {
			this.builder.uri(Texts.cut(this.masker.uri(uri), Texts.SENTENCE));
		}
		QName operation = facts.operation();
		if (operation != null) {
			String namespace = operation.getNamespaceURI();
			this.builder.operation(Texts.cut(operation.getLocalPart(), Texts.NAME))
				.namespace(namespace.isEmpty() ? null : Texts.cut(namespace, Texts.NAME));
		}
		this.builder.action(action(facts.action()));
		AddressingHeaders raw = facts.addressing();
		if (raw != AddressingHeaders.NONE) {
			String replyTo = (raw.replyTo() != null) ? Texts.cut(this.masker.uri(raw.replyTo()), Texts.SENTENCE) : null;
			this.builder.addressing(new Addressing(name(raw.messageId()), name(raw.relatesTo()), replyTo, this.reply));
		}
	}

	void addProblem(Ending ending, Found inReply) {
		Fault fault = ending.fault();
		if (fault != null && fault.equals(inReply.refusal())) {
			String reason = inReply.reason();
			this.builder.fault(new Fault(fault.code(), (reason != null) ? Texts.cut(reason, Texts.SENTENCE) : null));
		}
		else if (fault != null) {
			this.builder.fault(new Fault(name(fault.code()), (fault.reason() != null) ? sentence(fault.reason()) : null,
					fault.subcodes().stream().map(this::name).toList()));
		}
		Throwable thrown = ending.thrown();
		if (thrown != null) {
			String message = describe(thrown);
			this.builder.error(new Failure(thrown.getClass().getName(), (message != null) ? sentence(message) : null));
		}
		else {
			this.builder.error(ending.failure());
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
	private @Nullable String name(@Nullable String text) {
		return (text != null) ? Texts.cut(this.masker.identifier(text), Texts.NAME) : null;
	}

	/**
	 * Masks and cuts a reason or an exception's message.
	 */
	String sentence(String text) {
		return Texts.cut(this.masker.reason(text), Texts.SENTENCE);
	}

	SoapExchange build(Ending ending, TracedContext context) {
		TracedContext.SpanIds ids = context.ids();
		if (ids != null) {
			this.builder.traceId(ids.traceId()).spanId(ids.spanId()).parentSpanId(ids.parentSpanId());
		}
		return this.builder.outcome(ending.outcome())
			.pattern(ending.pattern())
			.transport(context.protocol())
			.partner(context.partner())
			.fields(this.fields)
			.build();
	}

}
