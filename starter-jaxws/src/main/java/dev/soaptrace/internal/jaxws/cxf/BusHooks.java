package dev.soaptrace.internal.jaxws.cxf;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.Party;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.endpoint.Client;
import org.apache.cxf.endpoint.ClientLifeCycleListener;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.endpoint.ServerLifeCycleListener;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * The extension that every bus loads. It puts our interceptors on the bus, and again on
 * the binding of each client and endpoint, because an application may replace the bus's
 * lists. A chain takes each only once.
 */
public final class BusHooks implements ClientLifeCycleListener, ServerLifeCycleListener {

	/** An application may have CXF for JAX-RS alone. */
	private static final boolean HAS_SOAP = ClassUtils.isPresent("org.apache.cxf.binding.soap.SoapBinding",
			BusHooks.class.getClassLoader());

	private final Bus bus;

	public BusHooks(Bus bus) {
		this.bus = bus;
		if (HAS_SOAP) {
			Guard.run("instrument a CXF bus", () -> Steps.install(bus));
		}
	}

	@Override
	public void clientCreated(Client client) {
		// A port takes the default bus unless it is given one, and that may be another
		// application's.
		announce(client.getEndpoint(),
				this.bus != BusFactory.getDefaultBus(false) && this.bus != BusFactory.getThreadDefaultBus(false), true);
	}

	@Override
	public void startServer(Server server) {
		// A relative address is served by the servlet of the bus's own context.
		announce(server.getEndpoint(),
				!String.valueOf(server.getEndpoint().getEndpointInfo().getAddress()).contains(":")
						|| this.bus != BusFactory.getDefaultBus(false),
				false);
	}

	private void announce(@Nullable Endpoint endpoint, boolean busTells, boolean client) {
		Guard.run("instrument a CXF client or endpoint", () -> {
			if (endpoint != null && HAS_SOAP && CxfParty.speaksSoap(endpoint)) {
				Steps.install(endpoint.getBinding());
				CxfParty.of(endpoint, client)
					.announce(busTells ? this.bus.getExtension(ApplicationContext.class) : null);
			}
		});
	}

	@Override
	public void clientDestroyed(Client client) {
		withdraw(client.getEndpoint());
	}

	@Override
	public void stopServer(Server server) {
		withdraw(server.getEndpoint());
	}

	private static void withdraw(@Nullable Endpoint endpoint) {
		if (endpoint != null && endpoint.get(CxfParty.KEY) instanceof Party party) {
			party.withdraw();
		}
	}

}
