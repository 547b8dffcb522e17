package dev.soaptrace.internal.springws.client;

import java.lang.reflect.UndeclaredThrowableException;
import java.net.URI;
import java.util.List;
import java.util.Set;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.springws.inspection.Inspection;
import dev.soaptrace.internal.springws.message.Faults;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.client.SoapFaultClientException;

/**
 * The inspectors of a client's call. What they throw fails the call.
 */
final class ClientInspection extends Inspection {

	private final URI uri;

	ClientInspection(ClientCall call, MessageContext context) {
		super(call, context);
		this.uri = call.uri();
	}

	void before(List<SoapInspector<?>> inspectors) {
		try {
			runBefore(inspectors, Set.of());
		}
		catch (Exception ex) {
			throw forCaller(ex);
		}
	}

	void after() {
		try {
			runAfter();
		}
		catch (Exception ex) {
			throw forCaller(ex);
		}
	}

	private RuntimeException forCaller(Exception failure) {
		if (failure instanceof SoapCallRefusedException refusal && request() instanceof SoapMessage) {
			messageContext().clearResponse();
			SoapMessage fault = (SoapMessage) messageContext().getResponse();
			Faults.blameSender(fault, refusal.getCode(), String.valueOf(refusal.getMessage()));
			return new SoapFaultClientException(fault);
		}
		return (failure instanceof RuntimeException unchecked) ? unchecked
				: new UndeclaredThrowableException(failure, failure.getMessage());
	}

	@Override
	public URI uri() {
		return this.uri;
	}

	@Override
	public @Nullable EndpointOperation endpoint() {
		return null;
	}

	@Override
	public List<@Nullable Object> arguments() {
		return List.of();
	}

	@Override
	public @Nullable Object result() {
		return null;
	}

}
