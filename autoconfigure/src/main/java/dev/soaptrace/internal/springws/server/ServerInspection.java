package dev.soaptrace.internal.springws.server;

import java.net.URI;
import java.util.List;
import java.util.Locale;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.springws.endpoints.MappedEndpoint;
import dev.soaptrace.internal.springws.inspection.Inspection;
import dev.soaptrace.internal.springws.message.Faults;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.internal.springws.transport.Transports;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.util.ReflectionUtils;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * The checks of a served call: its fields and its inspectors. What they throw fails the
 * call.
 */
final class ServerInspection extends Inspection {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private final ServerCall call;

	private final MappedEndpoint endpoint;

	private final @Nullable WebServiceConnection connection;

	ServerInspection(ServerCall call, MessageContext context, MappedEndpoint endpoint,
			@Nullable WebServiceConnection connection) {
		super(call, context);
		this.call = call;
		this.endpoint = endpoint;
		this.connection = connection;
	}

	/**
	 * Runs just before the endpoint.
	 * @param untouched whether no code of the application has had the request so far
	 * @return whether the endpoint may run
	 */
	boolean before(List<SoapInspector<?>> inspectors, boolean untouched) throws Exception {
		SpringMessage request = new SpringMessage(request());
		try {
			this.call.check(request, untouched);
			runBefore(inspectors, this.endpoint.inspectedBy());
		}
		catch (SoapCallRefusedException ex) {
			refuse(ex);
			return false;
		}
		this.call.accepted(request);
		return true;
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
			this.call.failed(ex);
			logger.warn("A SoapInspector failed after the endpoint", this.call.masked(ex));
			newReply(ex).getSoapBody().addServerOrReceiverFault("The call failed after it was handled", Locale.ENGLISH);
		}
		takeReply();
	}

	private void takeReply() {
		WebServiceMessage reply = response();
		if (reply != null) {
			this.call.replied(new SpringMessage(reply));
		}
	}

	private void refuse(SoapCallRefusedException refusal) {
		this.call.failed(refusal);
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
	public @Nullable URI uri() {
		return (this.connection != null) ? Transports.uriOf(this.connection) : null;
	}

	@Override
	public EndpointOperation endpoint() {
		return this.endpoint.describe(this.call.facts());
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
