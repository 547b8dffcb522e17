package dev.soaptrace.internal.springws.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BooleanSupplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.BuiltInObservations;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.transport.TappedInputStream;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.transport.support.WebServiceMessageReceiverObjectSupport;

/**
 * Runs where a receiver asks its message factory to parse a request: the one place that
 * sees the bytes, and the failure, of a request that never reaches the dispatcher.
 */
public final class RequestFactoryWrapper extends Wrapper<WebServiceMessageFactory> {

	private final ServerSide server;

	private final Object receiver;

	private final BooleanSupplier mayBegin;

	private RequestFactoryWrapper(WebServiceMessageFactory factory, ServerSide server, Object receiver,
			BooleanSupplier mayBegin) {
		super(unwrap(factory, WebServiceMessageFactory.class), WebServiceMessageFactory.class);
		this.server = server;
		this.receiver = receiver;
		this.mayBegin = mayBegin;
	}

	/**
	 * Wraps the factory of a receiver.
	 * @param mayBegin tells whether a {@link ReceiverWrapper} will end a call that begins
	 * here
	 */
	public static void install(WebServiceMessageReceiverObjectSupport receiver, ServerSide server,
			BooleanSupplier mayBegin) {
		WebServiceMessageFactory factory = receiver.getMessageFactory();
		if (factory != null && !isInstalledIn(receiver)) {
			receiver.setMessageFactory(new RequestFactoryWrapper(factory, server, receiver, mayBegin).proxy());
		}
		BuiltInObservations.switchOff(receiver, server.gaps());
	}

	static boolean isInstalledIn(WebServiceMessageReceiverObjectSupport receiver) {
		return Wrapper.of(receiver.getMessageFactory()) instanceof RequestFactoryWrapper wrapper
				&& wrapper.receiver == receiver;
	}

	@Intercepts(WebServiceMessageFactory.class)
	@Nullable WebServiceMessage createWebServiceMessage(InputStream in) throws IOException {
		ServedCall served = SpringWsInternals.isRequestStream(in) ? Guard.get("begin a call", this::call) : null;
		if (served == null) {
			return target().createWebServiceMessage(in);
		}
		try {
			return target().createWebServiceMessage(new TappedInputStream(in, served.call().reading()));
		}
		catch (Throwable ex) {
			served.call().escaped(ex);
			served.handled(null);
			served.end(202);
			throw ex;
		}
	}

	private @Nullable ServedCall call() {
		ServedCall served = ServedCall.current();
		if (served == null && this.mayBegin.getAsBoolean()) {
			served = ServedCall.begin(this.server.channel());
		}
		if (served != null) {
			served.bind();
		}
		return served;
	}

}
