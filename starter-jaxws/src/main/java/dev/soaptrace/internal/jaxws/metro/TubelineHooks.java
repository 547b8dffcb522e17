package dev.soaptrace.internal.jaxws.metro;

import java.util.List;
import java.util.Objects;

import javax.xml.namespace.QName;

import com.sun.xml.ws.api.Component;
import com.sun.xml.ws.api.pipe.Tube;
import com.sun.xml.ws.api.server.WSEndpoint;
import com.sun.xml.ws.assembler.dev.ClientTubelineAssemblyContext;
import com.sun.xml.ws.assembler.dev.ServerTubelineAssemblyContext;
import com.sun.xml.ws.assembler.dev.TubelineAssemblyDecorator;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.jaxws.owners.Party;
import org.jspecify.annotations.Nullable;

/**
 * Puts our tubes at both ends of each client's tubeline, and notes each endpoint, which
 * is not traced.
 */
public final class TubelineHooks extends TubelineAssemblyDecorator {

	public TubelineHooks() {
	}

	@Override
	public Tube decorateClientHead(Tube tube, ClientTubelineAssemblyContext context) {
		return Objects.requireNonNullElse(Guard.get("instrument a Metro port", () -> {
			if (context.getBinding().getSOAPVersion() == null) {
				return tube;
			}
			MetroPort port = new MetroPort(context);
			port.announce(null);
			return new HeadTube(tube, port);
		}), tube);
	}

	@Override
	public Tube decorateClientTail(Tube tube, ClientTubelineAssemblyContext context) {
		return (context.getBinding().getSOAPVersion() != null) ? new TailTube(tube) : tube;
	}

	@Override
	public Tube decorateServerHead(Tube tube, ServerTubelineAssemblyContext context) {
		Guard.run("note a Metro endpoint", () -> {
			WSEndpoint<?> own = context.getEndpoint();
			MetroEndpoint endpoint = new MetroEndpoint(own.getPortName());
			own.getComponents().add(endpoint);
			endpoint.announce(null);
		});
		return tube;
	}

	/**
	 * As a component, it lives as long as its endpoint.
	 */
	private static final class MetroEndpoint extends Party implements Component {

		private final QName port;

		MetroEndpoint(QName port) {
			this.port = port;
		}

		@Override
		protected Receiver receiver() {
			return new Receiver(this.port.getLocalPart(), "http", List.of(),
					"It is served by Metro, of which only clients are traced. It gets no record, and soaptrace.server.fields are neither read nor required. Serve it with CXF.");
		}

		@Override
		public <S> @Nullable S getSPI(Class<S> type) {
			return null;
		}

	}

}
