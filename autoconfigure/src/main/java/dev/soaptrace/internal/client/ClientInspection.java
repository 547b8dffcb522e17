package dev.soaptrace.internal.client;

import java.lang.reflect.UndeclaredThrowableException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.headers.HeaderPlan;
import dev.soaptrace.internal.inspection.Inspection;
import dev.soaptrace.internal.message.Faults;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.scope.HeaderFrame;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.soap.SoapHeader;
import org.springframework.ws.soap.SoapHeaderElement;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.client.SoapFaultClientException;

/**
 * The application's part in a call: its headers, its scopes and its inspectors. What they
 * throw fails the call.
 */
final class ClientInspection implements SoapCall {

	private final ClientCall call;

	private final MessageContext context;

	private final List<HeaderFrame> scopes = HeaderFrame.open();

	private final Inspection inspection = new Inspection();

	ClientInspection(ClientCall call, MessageContext context) {
		this.call = call;
		this.context = context;
	}

	void addHeaders(ClientChannel channel) {
		if (this.scopes.isEmpty() && channel.destinations().isEmpty() && channel.providers().get().isEmpty()) {
			return;
		}
		HeaderPlan plan = HeaderPlan.of(this.call.uri(), this.scopes, channel.providers().get(),
				channel.destinations());
		plan.secrets().forEach(this.call.draft()::secret);
		plan.applyTo(request(), this.call.wire().headers());
	}

	void before(List<SoapInspector<?>> inspectors) {
		try {
			this.inspection.before(inspectors, this);
		}
		catch (Exception ex) {
			throw forCaller(ex);
		}
	}

	boolean isOpen() {
		return this.inspection.isOpen();
	}

	void after() {
		try {
			this.inspection.after();
		}
		catch (Exception ex) {
			throw forCaller(ex);
		}
	}

	private RuntimeException forCaller(Exception failure) {
		if (failure instanceof SoapCallRefusedException refusal && request() instanceof SoapMessage) {
			this.context.clearResponse();
			SoapMessage fault = (SoapMessage) this.context.getResponse();
			Faults.blameSender(fault, refusal.getCode(), String.valueOf(refusal.getMessage()));
			return new SoapFaultClientException(fault);
		}
		return (failure instanceof RuntimeException unchecked) ? unchecked
				: new UndeclaredThrowableException(failure, failure.getMessage());
	}

	/**
	 * Gives the open scopes the headers of the reply, while its connection is open.
	 */
	void shareReply() {
		if (this.scopes.isEmpty()) {
			return;
		}
		this.scopes.forEach((scope) -> scope.reply(HeaderFrame.Reply.NONE));
		ClientWire wire = this.call.wire();
		wire.replyHeaders();
		List<SoapHeaderElement> soap = new ArrayList<>();
		SoapHeader header = (this.call.outcome().reply() instanceof SoapMessage reply) ? reply.getSoapHeader() : null;
		if (header != null) {
			header.examineAllHeaderElements().forEachRemaining(soap::add);
		}
		this.scopes.forEach((scope) -> scope.reply(new HeaderFrame.Reply(wire::replyHeader, soap)));
	}

	@Override
	public Side side() {
		return Side.CLIENT;
	}

	@Override
	public @Nullable QName operation() {
		return this.call.draft().facts().operation();
	}

	@Override
	public @Nullable String action() {
		return this.call.draft().facts().action();
	}

	@Override
	public URI uri() {
		return this.call.uri();
	}

	@Override
	public MessageContext messageContext() {
		return this.context;
	}

	@Override
	public @Nullable Throwable failure() {
		Throwable failure = this.inspection.failure();
		return (failure != null) ? failure : this.call.outcome().thrown();
	}

	@Override
	public @Nullable String receivedHeader(String name) {
		return this.call.wire().replyHeader(name);
	}

	@Override
	public void sendHeader(String name, String value) {
		this.call.wire().headers().offer(TransportHeaders.checkName(name), TransportHeaders.checkValue(name, value));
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
