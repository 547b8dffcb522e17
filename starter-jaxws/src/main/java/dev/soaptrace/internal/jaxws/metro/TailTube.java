package dev.soaptrace.internal.jaxws.metro;

import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.api.pipe.NextAction;
import com.sun.xml.ws.api.pipe.Tube;
import com.sun.xml.ws.api.pipe.TubeCloner;
import com.sun.xml.ws.api.pipe.helper.AbstractFilterTubeImpl;
import com.sun.xml.ws.api.pipe.helper.AbstractTubeImpl;
import dev.soaptrace.internal.failure.Guard;

/**
 * The last tube before the transport, where the handlers have settled the address and the
 * headers.
 */
final class TailTube extends AbstractFilterTubeImpl {

	TailTube(Tube next) {
		super(next);
	}

	private TailTube(TailTube original, TubeCloner cloner) {
		super(original, cloner);
	}

	@Override
	public AbstractTubeImpl copy(TubeCloner cloner) {
		return new TailTube(this, cloner);
	}

	@Override
	public NextAction processRequest(Packet request) {
		MetroCall call = MetroCall.current();
		if (call != null) {
			call.sending(request);
		}
		return super.processRequest(request);
	}

	@Override
	public NextAction processResponse(Packet reply) {
		returned();
		return super.processResponse(reply);
	}

	@Override
	public NextAction processException(Throwable thrown) {
		returned();
		return super.processException(thrown);
	}

	private static void returned() {
		MetroCall call = MetroCall.current();
		if (call != null) {
			Guard.run("read a reply", call::returned);
		}
	}

}
