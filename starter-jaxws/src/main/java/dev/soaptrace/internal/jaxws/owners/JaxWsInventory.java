package dev.soaptrace.internal.jaxws.owners;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.InspectedBy;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.inventory.Inventory;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;

/**
 * The ports and endpoints of one application.
 */
final class JaxWsInventory implements Inventory {

	/** Ports may be made for each call, and with any address. */
	private static final int MAX_CLIENTS = 100;

	private final SoapTraceProperties properties;

	private final Hooks hooks;

	private final Map<String, Client> called = new ConcurrentHashMap<>();

	JaxWsInventory(SoapTraceProperties properties, Hooks hooks) {
		this.properties = properties;
		this.hooks = hooks;
	}

	void remember(Party party) {
		Client client = party.client();
		if (client != null && this.called.size() < MAX_CLIENTS) {
			this.called.put(client.name(), client);
		}
	}

	private List<Party> own() {
		return Party.known().stream().filter(this::owns).toList();
	}

	private boolean owns(Party party) {
		Application owner = party.listedBy();
		return owner != null && owner == Application.of(this.hooks.context);
	}

	@Override
	public List<Client> clients(boolean atStart) {
		List<Client> clients = new ArrayList<>();
		own().forEach((party) -> Optional.ofNullable(Guard.get("describe a JAX-WS port", party::client))
			.ifPresent(clients::add));
		Map<String, Client> gone = new HashMap<>(this.called);
		clients.forEach((client) -> gone.remove(client.name()));
		return Stream.concat(clients.stream(), gone.values().stream())
			.distinct()
			.sorted(Comparator.comparing(Client::name))
			.limit(MAX_CLIENTS)
			.map((client) -> this.properties.client().enabled() ? client
					: new Client(client.name(), client.uri(), client.senders(), "soaptrace.client.enabled is false."))
			.toList();
	}

	@Override
	public List<Receiver> receivers() {
		return List.copyOf(endpoints().keySet());
	}

	/**
	 * Of endpoints that read the same, the first stands for all.
	 */
	private Map<Receiver, Party> endpoints() {
		Map<Receiver, Party> endpoints = new LinkedHashMap<>();
		own().stream()
			.flatMap((party) -> Stream.ofNullable(receiverOf(party)).map((receiver) -> Map.entry(receiver, party)))
			.sorted(Map.Entry.comparingByKey(
					Comparator.comparing(Receiver::name).thenComparing((receiver) -> receiver.paths().toString())))
			.forEach((endpoint) -> endpoints.putIfAbsent(endpoint.getKey(), endpoint.getValue()));
		return endpoints;
	}

	private @Nullable Receiver receiverOf(Party party) {
		Receiver receiver = Guard.get("describe a JAX-WS endpoint", party::receiver);
		return (receiver == null || this.properties.server().enabled()) ? receiver : new Receiver(receiver.name(),
				receiver.transport(), receiver.paths(), "soaptrace.server.enabled is false.");
	}

	@Override
	public List<EndpointOperation> operations(Receiver receiver) {
		return own().stream()
			.filter((party) -> receiver.equals(receiverOf(party)))
			.findFirst()
			.map(Party::operations)
			.orElse(List.of());
	}

	@Override
	public boolean declares(QName operation) {
		// This is asked for each request with a made-up operation, which no party has.
		return Party.known()
			.stream()
			.filter((party) -> party.operations()
				.stream()
				.anyMatch((declared) -> operation.equals(declared.operation())))
			.anyMatch(this::owns);
	}

	/**
	 * Warns of the endpoints that are not traced, and of those that seem to be inspected.
	 */
	void warn() {
		if (!this.properties.server().enabled()) {
			return;
		}
		boolean inspectors = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(this.hooks.beans, SoapInspector.class,
				true, false).length > 0;
		for (Map.Entry<Receiver, Party> endpoint : endpoints().entrySet()) {
			Receiver receiver = endpoint.getKey();
			receiver.warnOfProblem(this.hooks.gaps);
			if (inspectors || endpoint.getValue()
				.operations()
				.stream()
				.anyMatch((operation) -> operation.findAnnotation(InspectedBy.class).isPresent())) {
				this.hooks.gaps.warn("No SoapInspector checks the JAX-WS endpoint '" + receiver.name() + "' at "
						+ String.join(" ", receiver.paths())
						+ ", because inspectors work only with Spring WS. If they authorise calls, protect this endpoint in another way.");
			}
		}
	}

}
