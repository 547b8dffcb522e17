package dev.soaptrace.internal.jaxws.metro;

import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.NextAction;
import com.sun.xml.ws.api.pipe.Tube;
import com.sun.xml.ws.api.pipe.TubeCloner;
import com.sun.xml.ws.api.pipe.helper.AbstractFilterTubeImpl;
import com.sun.xml.ws.api.pipe.helper.AbstractTubeImpl;

/**
 * The first tube of a client. It runs on the caller's thread, and hands an asynchronous
 * call to Metro's executor before any other tube has it.
 */
final class HeadTube extends AbstractFilterTubeImpl {

	private final MetroPort port;

	HeadTube(Tube next, MetroPort port) {
		super(next);
		this.port = port;
	}

	private HeadTube(HeadTube original, TubeCloner cloner) {
		super(original, cloner);
		this.port = original.port;
	}

	@Override
	public AbstractTubeImpl copy(TubeCloner cloner) {
		return new HeadTube(this, cloner);
	}

	@Override
	public NextAction processRequest(Packet request) {
		MetroCall call = MetroCall.current();
		if (call == null && MetroCall.begin(this.port, request, this)) {
			// The fiber comes back here, now inside the call's interceptor.
			return doInvokeAndForget(this, request);
		}
		if (call != null) {
			call.prepare(request);
		}
		NextAction action = new NextAction();
		if (this.port.handsOver) {
			action.invokeAsync(this.next, request);
		}
		else {
			action.invoke(this.next, request);
		}
		return action;
	}

	@Override
	public NextAction processResponse(Packet reply) {
		MetroCall call = MetroCall.current();
		if (call != null) {
			call.replied(reply);
		}
		return super.processResponse(reply);
	}

	@Override
	public NextAction processException(Throwable thrown) {
		MetroCall call = MetroCall.current();
		if (call != null) {
			call.failed(thrown);
		}
		return super.processException(thrown);
	}

}
