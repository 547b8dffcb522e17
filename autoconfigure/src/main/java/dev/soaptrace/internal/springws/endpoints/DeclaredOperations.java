package dev.soaptrace.internal.springws.endpoints;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.message.Roles;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.server.endpoint.MethodEndpoint;
import org.springframework.ws.server.endpoint.adapter.DefaultMethodEndpointAdapter;

/**
 * The operations and actions that the application has declared, in its mappings and its
 * published contracts. Only these become tags, since a caller can make up any other.
 */
public final class DeclaredOperations {

	private final ConfigurableListableBeanFactory beans;

	private final Endpoints endpoints;

	private final EndpointMethods methods;

	private final Set<EndpointMapping> mappings = new CopyOnWriteArraySet<>();

	private final Map<Method, MappedEndpoint> served = new ConcurrentHashMap<>();

	private volatile @Nullable Snapshot snapshot;

	public DeclaredOperations(ConfigurableListableBeanFactory beans) {
		this.beans = beans;
		this.endpoints = new Endpoints(beans);
		this.methods = new EndpointMethods();
	}

	public void add(EndpointMapping mapping) {
		if (this.mappings.add(mapping)) {
			forget();
		}
	}

	/**
	 * Lets inspectors see the arguments and results that pass an adapter.
	 */
	public void addAdapter(Object adapter) {
		if (adapter instanceof DefaultMethodEndpointAdapter ofMethods && this.endpoints.areInspected()) {
			this.methods.install(ofMethods);
		}
	}

	public boolean hasOperation(@Nullable QName operation) {
		return operation != null && snapshot().operations().contains(operation);
	}

	public List<EndpointOperation> all() {
		return snapshot().all();
	}

	/**
	 * Describes the endpoint that a request was mapped to.
	 */
	public MappedEndpoint serving(Object endpoint, Roles roles) {
		// A mapping to methods hands out the same object each time. One to prototype
		// beans does not.
		Method method = (endpoint instanceof MethodEndpoint mapped) ? mapped.getMethod() : null;
		MappedEndpoint known = (method != null) ? this.served.get(method) : null;
		if (known == null || !known.isFor(endpoint, roles)) {
			known = new MappedEndpoint(endpoint, roles, () -> snapshot().of(endpoint), () -> snapshot().contracts(),
					this.endpoints, this.methods);
			if (method != null) {
				this.served.put(method, known);
			}
		}
		return known;
	}

	/**
	 * Reads the declarations again, once all endpoints exist, and lets the inspectors
	 * look them over.
	 * @param unseen why there may be endpoints that no known mapping leads to
	 * @throws IllegalStateException to stop the start
	 */
	public void inspect(List<SoapInspector<?>> inspectors, List<String> unseen) {
		forget();
		List<String> reasons = new ArrayList<>(unseen);
		snapshot().unreadable()
			.forEach((mapping) -> reasons.add("The mapping " + mapping.getClass().getName()
					+ " does not tell its endpoints. Use one of Spring WS's own, in a version that soaptrace's manual lists."));
		new StartupInspection(this.beans, this.endpoints, inspectors).run(all(), !this.mappings.isEmpty(), reasons);
	}

	private void forget() {
		this.snapshot = null;
		this.served.clear();
	}

	private Snapshot snapshot() {
		Snapshot current = this.snapshot;
		if (current == null) {
			current = read();
			this.snapshot = current;
		}
		return current;
	}

	private Snapshot read() {
		this.mappings
			.addAll(BeanFactoryUtils.beansOfTypeIncludingAncestors(this.beans, EndpointMapping.class, false, false)
				.values());
		List<EndpointMapping> unreadable = new ArrayList<>();
		Map<Object, List<EndpointOperation>> byEndpoint = new HashMap<>();
		for (EndpointMapping mapping : this.mappings) {
			List<Mappings.Route> routes = Mappings.routesOf(mapping);
			if (routes == null) {
				unreadable.add(mapping);
				continue;
			}
			for (Mappings.Route route : routes) {
				EndpointOperation operation = this.endpoints.declared(route.endpoint())
					.describe(route.operation(), route.action());
				byEndpoint
					.computeIfAbsent(keyOf(route.endpoint(), operation.endpointType()), (key) -> new ArrayList<>())
					.add(operation);
			}
		}
		List<EndpointOperation> all = byEndpoint.values()
			.stream()
			.flatMap(List::stream)
			.distinct()
			.sorted(Comparator.comparing(Object::toString))
			.toList();
		Contracts contracts = Contracts.of(this.beans);
		Set<QName> operations = new HashSet<>(contracts.elements());
		all.forEach((endpoint) -> Optional.ofNullable(endpoint.operation()).ifPresent(operations::add));
		return new Snapshot(all, byEndpoint, operations, contracts, unreadable);
	}

	private static Object keyOf(Object endpoint, Class<?> type) {
		return (endpoint instanceof MethodEndpoint method) ? method.getMethod() : type;
	}

	private record Snapshot(List<EndpointOperation> all, Map<Object, List<EndpointOperation>> byEndpoint,
			Set<QName> operations, Contracts contracts, List<EndpointMapping> unreadable) {

		List<EndpointOperation> of(Object endpoint) {
			return this.byEndpoint.getOrDefault(keyOf(endpoint, Endpoints.classOf(endpoint)), List.of());
		}

	}

}
