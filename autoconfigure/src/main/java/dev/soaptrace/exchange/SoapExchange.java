package dev.soaptrace.exchange;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/**
 * The record of one SOAP call that the application has made or served. It is immutable,
 * and secrets in it are already masked. Listeners and repositories receive it; a test can
 * make one with {@link #builder}.
 *
 * @param id the identifier of this record
 * @param timestamp when the exchange began
 * @param duration how long it took, marshalling and interceptors included
 * @param side whether we called or served
 * @param operation the local name of the request's payload root
 * @param namespace the namespace of the request's payload root
 * @param action the SOAP or WS-Addressing action, without quotes
 * @param uri the address, without user info or query values
 * @param transport the URI scheme, such as {@code https} or {@code jms}
 * @param soapVersion {@code 1.1} or {@code 1.2}
 * @param pattern how the reply travelled
 * @param outcome what the caller received
 * @param status the HTTP status
 * @param sent {@code false} if a client's request never reached its transport
 * @param infrastructure whether the request is a protocol message, such as WS-Trust, or
 * was answered with a 401 that asks for credentials
 * @param endpoint the endpoint that the request was mapped to
 * @param fault the SOAP fault
 * @param error what went wrong; for a server's fault, the exception behind it
 * @param traceId the trace
 * @param spanId this exchange's span
 * @param parentSpanId the parent of that span
 * @param fields the values of {@code soaptrace.server.fields} and
 * {@code soaptrace.payload.fields}. Of several, the one that a refusal is about, or else
 * the first
 * @param addressing the WS-Addressing headers of the request
 * @param phases the parts of the duration
 * @param request the request, if captured
 * @param response the reply, if captured
 * @param partner whom a client called: the name of its destination, or else the host or
 * queue
 * @param application the name of the application that recorded it
 * @param instance the instance of that application
 * @param fieldValues for each field that has several values, all of them, up to 100
 */
public record SoapExchange(String id, Instant timestamp, Duration duration, Side side, @Nullable String operation,
		@Nullable String namespace, @Nullable String action, @Nullable String uri, @Nullable String transport,
		@Nullable String soapVersion, ExchangePattern pattern, Outcome outcome, @Nullable Integer status, boolean sent,
		boolean infrastructure, @Nullable String endpoint, @Nullable Fault fault, @Nullable Failure error,
		@Nullable String traceId, @Nullable String spanId, @Nullable String parentSpanId, Map<String, String> fields,
		@Nullable Addressing addressing, @Nullable Phases phases, @Nullable CapturedMessage request,
		@Nullable CapturedMessage response, @Nullable String partner, @Nullable String application,
		@Nullable String instance, Map<String, List<String>> fieldValues) {

	public SoapExchange {
		fields = fields.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(fields));
		fieldValues = copyOf(fieldValues);
	}

	/**
	 * Creates an exchange whose fields have one value each. The parameters are the
	 * components of their names.
	 */
	public SoapExchange(String id, Instant timestamp, Duration duration, Side side, @Nullable String operation,
			@Nullable String namespace, @Nullable String action, @Nullable String uri, @Nullable String transport,
			@Nullable String soapVersion, ExchangePattern pattern, Outcome outcome, @Nullable Integer status,
			boolean sent, boolean infrastructure, @Nullable String endpoint, @Nullable Fault fault,
			@Nullable Failure error, @Nullable String traceId, @Nullable String spanId, @Nullable String parentSpanId,
			Map<String, String> fields, @Nullable Addressing addressing, @Nullable Phases phases,
			@Nullable CapturedMessage request, @Nullable CapturedMessage response, @Nullable String partner,
			@Nullable String application, @Nullable String instance) {
		this(id, timestamp, duration, side, operation, namespace, action, uri, transport, soapVersion, pattern, outcome,
				status, sent, infrastructure, endpoint, fault, error, traceId, spanId, parentSpanId, fields, addressing,
				phases, request, response, partner, application, instance, Map.of());
	}

	/**
	 * Creates an exchange without a partner, an application and an instance. The
	 * parameters are the components of their names.
	 */
	public SoapExchange(String id, Instant timestamp, Duration duration, Side side, @Nullable String operation,
			@Nullable String namespace, @Nullable String action, @Nullable String uri, @Nullable String transport,
			@Nullable String soapVersion, ExchangePattern pattern, Outcome outcome, @Nullable Integer status,
			boolean sent, boolean infrastructure, @Nullable String endpoint, @Nullable Fault fault,
			@Nullable Failure error, @Nullable String traceId, @Nullable String spanId, @Nullable String parentSpanId,
			Map<String, String> fields, @Nullable Addressing addressing, @Nullable Phases phases,
			@Nullable CapturedMessage request, @Nullable CapturedMessage response) {
		this(id, timestamp, duration, side, operation, namespace, action, uri, transport, soapVersion, pattern, outcome,
				status, sent, infrastructure, endpoint, fault, error, traceId, spanId, parentSpanId, fields, addressing,
				phases, request, response, null, null, null);
	}

	/** A mapper gives null for a record that was stored without this component. */
	private static Map<String, List<String>> copyOf(@Nullable Map<String, List<String>> values) {
		if (values == null || values.isEmpty()) {
			return Map.of();
		}
		Map<String, List<String>> copy = new LinkedHashMap<>();
		values.forEach((name, all) -> copy.put(name, List.copyOf(all)));
		return Collections.unmodifiableMap(copy);
	}

	/**
	 * Begins an exchange, for a test or for a repository that reads its own storage.
	 * @param id the identifier
	 * @param timestamp when the exchange began
	 * @param side the side
	 * @return a builder, set up for a successful request and reply
	 */
	public static Builder builder(String id, Instant timestamp, Side side) {
		return new Builder(id, timestamp, side);
	}

	/**
	 * Whether the exchange ended in a fault or an error.
	 * @return {@code false} for a success
	 */
	public boolean failed() {
		return this.outcome != Outcome.SUCCESS;
	}

	/**
	 * Every value by which this exchange is found, from {@link #fields} and
	 * {@link #fieldValues}. A repository can index them.
	 * @return the name of a field with one of its values, each pair once
	 */
	public List<Map.Entry<String, String>> allFields() {
		Set<Map.Entry<String, String>> all = new LinkedHashSet<>(this.fields.entrySet());
		this.fieldValues.forEach((name, values) -> values.forEach((value) -> all.add(Map.entry(name, value))));
		return List.copyOf(all);
	}

	/**
	 * Begins a changed copy.
	 * @return a builder with the values of this exchange
	 */
	public Builder toBuilder() {
		return builder(this.id, this.timestamp, this.side).duration(this.duration)
			.operation(this.operation)
			.namespace(this.namespace)
			.action(this.action)
			.uri(this.uri)
			.transport(this.transport)
			.soapVersion(this.soapVersion)
			.pattern(this.pattern)
			.outcome(this.outcome)
			.status(this.status)
			.sent(this.sent)
			.infrastructure(this.infrastructure)
			.endpoint(this.endpoint)
			.fault(this.fault)
			.error(this.error)
			.traceId(this.traceId)
			.spanId(this.spanId)
			.parentSpanId(this.parentSpanId)
			.fields(this.fields)
			.addressing(this.addressing)
			.phases(this.phases)
			.request(this.request)
			.response(this.response)
			.partner(this.partner)
			.application(this.application)
			.instance(this.instance)
			.fieldValues(this.fieldValues);
	}

	/**
	 * Builds a {@link SoapExchange}. Each method sets the component of its name.
	 */
	public static final class Builder {

		private final String id;

		private final Instant timestamp;

		private Duration duration = Duration.ZERO;

		private final Side side;

		private @Nullable String operation;

		private @Nullable String namespace;

		private @Nullable String action;

		private @Nullable String uri;

		private @Nullable String transport;

		private @Nullable String soapVersion;

		private ExchangePattern pattern = ExchangePattern.REQUEST_REPLY;

		private Outcome outcome = Outcome.SUCCESS;

		private @Nullable Integer status;

		private boolean sent = true;

		private boolean infrastructure;

		private @Nullable String endpoint;

		private @Nullable Fault fault;

		private @Nullable Failure error;

		private @Nullable String traceId;

		private @Nullable String spanId;

		private @Nullable String parentSpanId;

		private Map<String, String> fields = Map.of();

		private @Nullable Addressing addressing;

		private @Nullable Phases phases;

		private @Nullable CapturedMessage request;

		private @Nullable CapturedMessage response;

		private @Nullable String partner;

		private @Nullable String application;

		private @Nullable String instance;

		private Map<String, List<String>> fieldValues = Map.of();

		private Builder(String id, Instant timestamp, Side side) {
			this.id = id;
			this.timestamp = timestamp;
			this.side = side;
		}

		public Builder duration(Duration duration) {
			this.duration = duration;
			return this;
		}

		public Builder operation(@Nullable String operation) {
			this.operation = operation;
			return this;
		}

		public Builder namespace(@Nullable String namespace) {
			this.namespace = namespace;
			return this;
		}

		public Builder action(@Nullable String action) {
			this.action = action;
			return this;
		}

		public Builder uri(@Nullable String uri) {
			this.uri = uri;
			return this;
		}

		public Builder transport(@Nullable String transport) {
			this.transport = transport;
			return this;
		}

		public Builder soapVersion(@Nullable String soapVersion) {
			this.soapVersion = soapVersion;
			return this;
		}

		public Builder pattern(ExchangePattern pattern) {
			this.pattern = pattern;
			return this;
		}

		public Builder outcome(Outcome outcome) {
			this.outcome = outcome;
			return this;
		}

		public Builder status(@Nullable Integer status) {
			this.status = status;
			return this;
		}

		public Builder sent(boolean sent) {
			this.sent = sent;
			return this;
		}

		public Builder infrastructure(boolean infrastructure) {
			this.infrastructure = infrastructure;
			return this;
		}

		public Builder endpoint(@Nullable String endpoint) {
			this.endpoint = endpoint;
			return this;
		}

		public Builder fault(@Nullable Fault fault) {
			this.fault = fault;
			return this;
		}

		public Builder error(@Nullable Failure error) {
			this.error = error;
			return this;
		}

		public Builder traceId(@Nullable String traceId) {
			this.traceId = traceId;
			return this;
		}

		public Builder spanId(@Nullable String spanId) {
			this.spanId = spanId;
			return this;
		}

		public Builder parentSpanId(@Nullable String parentSpanId) {
			this.parentSpanId = parentSpanId;
			return this;
		}

		public Builder fields(Map<String, String> fields) {
			this.fields = fields;
			return this;
		}

		public Builder addressing(@Nullable Addressing addressing) {
			this.addressing = addressing;
			return this;
		}

		public Builder phases(@Nullable Phases phases) {
			this.phases = phases;
			return this;
		}

		public Builder request(@Nullable CapturedMessage request) {
			this.request = request;
			return this;
		}

		public Builder response(@Nullable CapturedMessage response) {
			this.response = response;
			return this;
		}

		public Builder partner(@Nullable String partner) {
			this.partner = partner;
			return this;
		}

		public Builder application(@Nullable String application) {
			this.application = application;
			return this;
		}

		public Builder instance(@Nullable String instance) {
			this.instance = instance;
			return this;
		}

		public Builder fieldValues(Map<String, List<String>> fieldValues) {
			this.fieldValues = fieldValues;
			return this;
		}

		public SoapExchange build() {
			return new SoapExchange(this.id, this.timestamp, this.duration, this.side, this.operation, this.namespace,
					this.action, this.uri, this.transport, this.soapVersion, this.pattern, this.outcome, this.status,
					this.sent, this.infrastructure, this.endpoint, this.fault, this.error, this.traceId, this.spanId,
					this.parentSpanId, this.fields, this.addressing, this.phases, this.request, this.response,
					this.partner, this.application, this.instance, this.fieldValues);
		}

	}

}
