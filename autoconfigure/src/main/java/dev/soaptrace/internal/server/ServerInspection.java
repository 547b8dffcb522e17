package dev.soaptrace.internal.server;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.internal.failure.MaskedException;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.inspection.Inspection;
import dev.soaptrace.internal.message.Faults;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.recording.OpenExchange;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.recording.ThreadScope;
import dev.soaptrace.internal.recording.UnmaskedExchange;
import dev.soaptrace.internal.scope.FieldFrame;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.util.ReflectionUtils;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapMessage;

/**
 * The application's part in a served call: its fields and its inspectors. What they throw
 * fails the call.
 */
final class ServerInspection extends Inspection {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private final UnmaskedExchange unmasked;

	private final ServedEndpoint endpoint;

	private final Checks checks;

	private final ServerOutcome outcome;

	private final Supplier<@Nullable URI> uri;

	private final FieldFrame fields = new FieldFrame();

	ServerInspection(OpenExchange exchange, MessageContext context, ServedEndpoint endpoint, Checks checks,
			ServerOutcome outcome, Supplier<@Nullable URI> uri) {
		super(exchange, context);
		this.unmasked = exchange.unmasked();
		this.endpoint = endpoint;
		this.checks = checks;
		this.outcome = outcome;
		this.uri = uri;
	}

	ServedEndpoint servedBy() {
		return this.endpoint;
	}

	/**
	 * Reads the fields: first for the interceptors' logging, then again in case they have
	 * decrypted or changed a header.
	 * @return the header blocks that they were read from
	 */
	List<HeaderBlock> readFields() {
		Fields configured = this.checks.fields();
		if (configured.isEmpty()) {
			return List.of();
		}
		List<HeaderBlock> headers = this.endpoint.roles().headersIn(request());
		Map<String, String> values = configured.read(headers, this::receivedHeader);
		if (!values.equals(this.fields.values())) {
			this.fields.set(values, configured.forMdc(this.unmasked.fields(values, configured::namesOf)));
		}
		return headers;
	}

	void bindFields(ThreadScope scope) {
		if (!this.checks.fields().isEmpty()) {
			this.fields.bind();
			scope.onClose(this.fields::unbind);
		}
	}

	/**
	 * Runs just before the endpoint.
	 * @return whether the endpoint may run
	 */
	boolean before() throws Exception {
		try {
			this.checks.fields().check(readFields(), this.fields.values());
			runBefore(this.checks.inspectors().get(), this.endpoint.inspectedBy());
			return true;
		}
		catch (SoapCallRefusedException ex) {
			refuse(ex);
			return false;
		}
	}

	/**
	 * Runs after a reply. What a hook throws goes to the application's resolvers.
	 */
	void afterReply() throws Exception {
		try {
			runAfter();
		}
		catch (SoapCallRefusedException ex) {
			refuse(ex);
		}
		catch (Exception ex) {
			messageContext().clearResponse();
			throw ex;
		}
		takeReply();
	}

	/**
	 * Runs where the dispatcher asks no resolver any more, so the fault is ours to write.
	 */
	void afterFault() {
		try {
			runAfter();
		}
		catch (SoapCallRefusedException ex) {
			refuse(ex);
		}
		catch (Exception ex) {
			this.outcome.thrown(ex);
			this.unmasked.releaseRequest();
			logger.warn("A SoapInspector failed after the endpoint",
					MaskedException.of(ex, (text) -> Texts.oneLine(this.unmasked.sentence(text))));
			newReply(ex).getSoapBody().addServerOrReceiverFault("The call failed after it was handled", Locale.ENGLISH);
		}
		takeReply();
	}

	private void takeReply() {
		WebServiceMessage reply = response();
		if (reply != null) {
			this.outcome.applicationReply(reply);
		}
	}

	private void refuse(SoapCallRefusedException refusal) {
		this.outcome.thrown(refusal);
		Faults.blameSender(newReply(refusal), refusal.getCode(), String.valueOf(refusal.getMessage()));
	}

	private SoapMessage newReply(Exception cause) {
		if (!(request() instanceof SoapMessage request)) {
			// Plain XML has no faults.
			ReflectionUtils.rethrowRuntimeException(cause);
			throw new IllegalStateException(cause);
		}
		MessageContext context = messageContext();
		context.clearResponse();
		SoapMessage reply = (SoapMessage) context.getResponse();
		if (reply.getVersion() != request.getVersion()) {
			reply = Faults.emptyLike(request);
			context.clearResponse();
			context.setResponse(reply);
		}
		return reply;
	}

	@Override
	protected @Nullable Throwable thrown() {
		return this.outcome.cause();
	}

	@Override
	public @Nullable URI uri() {
		return this.uri.get();
	}

	@Override
	public EndpointOperation endpoint() {
		return this.endpoint.describe(this.unmasked.facts());
	}

	@Override
	public List<@Nullable Object> arguments() throws Exception {
		return this.endpoint.arguments(messageContext());
	}

	@Override
	public @Nullable Object result() {
		return this.endpoint.result(messageContext());
	}

}
