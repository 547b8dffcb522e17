package dev.soaptrace.internal.springws.setup;

import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Inventory;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.springws.BuiltInObservations;
import dev.soaptrace.internal.springws.Host;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.beans.BeanSearch;
import dev.soaptrace.internal.springws.client.ClientInstrumenter;
import dev.soaptrace.internal.springws.client.ClientInventory;
import dev.soaptrace.internal.springws.endpoints.DeclaredOperations;
import dev.soaptrace.internal.springws.server.ServerInstrumenter;
import dev.soaptrace.internal.springws.server.ServerInventory;
import dev.soaptrace.internal.springws.server.ServerSide;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.server.MessageDispatcher;
import org.springframework.ws.transport.support.SimpleWebServiceMessageReceiverObjectSupport;

/**
 * What the hooks of both sides share. It exists before other beans may, and needs none.
 */
public final class SpringWs implements Inventory {

	private final ConfigurableListableBeanFactory beans;

	private final Host host;

	private final BeanSearch search;

	private final DeclaredOperations declared;

	public SpringWs(ConfigurableListableBeanFactory beans, Host host) {
		this.beans = beans;
		this.host = host;
		this.search = new BeanSearch(beans, List.of(WebServiceTemplate.class, MessageDispatcher.class,
				SimpleWebServiceMessageReceiverObjectSupport.class));
		this.declared = new DeclaredOperations(beans);
	}

	public BeanSearch search() {
		return this.search;
	}

	/**
	 * Warns of what this version of Spring WS lacks, and of conventions that are not
	 * used.
	 */
	public void check() {
		Channel channel = this.host.channel().get();
		SpringWsInternals.check(this.host.gaps());
		BuiltInObservations.check(channel.observer().get().candidates(), channel.properties().client().enabled(),
				channel.properties().server().enabled(), this.host.gaps());
	}

	public ClientInstrumenter clientInstrumenter() {
		return new ClientInstrumenter(this.host, this.search);
	}

	/**
	 * Looks up the beans that a client's call needs, since that is no longer possible
	 * during shutdown.
	 */
	public void findClientBeans() {
		this.host.channel().get().providers().get();
		this.host.inspectors().get();
	}

	public ServerInstrumenter serverInstrumenter() {
		return new ServerInstrumenter(new ServerSide(this.host, this.declared), this.search);
	}

	@Override
	public List<Client> clients(boolean atStart) {
		List<Client> clients = ClientInventory.of(atStart ? this.search.atStart() : this.search.now());
		if (!this.host.channel().get().properties().client().enabled()) {
			return clients.stream()
				.map((client) -> new Client(client.name(), client.uri(), client.senders(),
						"soaptrace.client.enabled is false."))
				.toList();
		}
		if (!atStart) {
			// A template that was made after the start has had no warning in the log yet.
			clients.forEach((client) -> ClientInventory.warnOfProblem(client, this.host.gaps()));
		}
		return clients;
	}

	@Override
	public List<Receiver> receivers() {
		ServerInventory inventory = this.beans.getBeanProvider(ServerInventory.class).getIfAvailable();
		if (inventory != null) {
			return inventory.receivers();
		}
		return this.declared.all().isEmpty() ? List.of()
				: List.of(new Receiver("endpoints", "unknown", List.of(), "soaptrace.server.enabled is false."));
	}

	@Override
	public List<EndpointOperation> operations(Receiver receiver) {
		return this.declared.all();
	}

	@Override
	public boolean declares(QName operation) {
		return this.declared.hasOperation(operation);
	}

}
