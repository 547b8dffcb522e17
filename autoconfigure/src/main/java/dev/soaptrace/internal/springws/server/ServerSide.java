package dev.soaptrace.internal.springws.server;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.springws.Host;
import dev.soaptrace.internal.springws.endpoints.DeclaredOperations;

import org.springframework.ws.soap.SoapHeaderElement;

/**
 * What the hooks of a server need of their application.
 *
 * @param host what the hooks of both sides need
 * @param declared what the application serves
 * @param hasUnknownReceiver whether a request has come from a receiver that was not found
 */
public record ServerSide(Host host, DeclaredOperations declared, AtomicBoolean hasUnknownReceiver) {

	/** Stands for the receivers whose calls only the interceptors see. */
	static final Receiver UNKNOWN_RECEIVER = new Receiver("endpoints", "unknown", List.of(),
			"No servlet or receiver bean was found, so only calls that reach an endpoint are recorded, without their bytes or status. Make the receiver a bean.");

	public ServerSide(Host host, DeclaredOperations declared) {
		this(host, declared, new AtomicBoolean());
	}

	public Channel channel() {
		return this.host.channel().get();
	}

	public Gaps gaps() {
		return this.host.gaps();
	}

	/**
	 * Whether a field or an inspector can refuse a request.
	 */
	boolean canRefuse() {
		return channel().fields().anyRequired() || !this.host.inspectors().get().isEmpty();
	}

	void metUnknownReceiver() {
		this.hasUnknownReceiver.set(true);
		UNKNOWN_RECEIVER.warnOfProblem(gaps());
	}

	boolean understands(SoapHeaderElement header) {
		return channel().fields().soapHeaders().contains(header.getName());
	}

}
