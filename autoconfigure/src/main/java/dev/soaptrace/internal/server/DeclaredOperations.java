package dev.soaptrace.internal.server;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.proxy.PrivateFields;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.server.endpoint.MethodEndpoint;
import org.springframework.ws.server.endpoint.mapping.AbstractQNameEndpointMapping;
import org.springframework.ws.soap.addressing.server.AbstractActionEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.DelegatingSoapEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.SoapActionAnnotationMethodEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.SoapActionEndpointMapping;

/**
 * The operations and actions that the application has declared, in its mappings and its
 * published contracts. Only these become tags, since a caller can make up any other.
 */
public final class DeclaredOperations {

	private final ListableBeanFactory beans;

	private final Set<EndpointMapping> mappings = new CopyOnWriteArraySet<>();

	private volatile @Nullable Snapshot snapshot;

	public DeclaredOperations(ListableBeanFactory beans) {
		this.beans = beans;
	}

	void add(EndpointMapping mapping) {
		if (this.mappings.add(mapping)) {
			this.snapshot = null;
		}
	}

	public boolean hasOperation(@Nullable QName operation) {
		return operation != null && snapshot().operations().contains(operation);
	}

	/**
	 * Tells which of a request's names the application declared for its endpoint. Names
	 * that are declared only apart would still let a caller mint their product.
	 */
	Names namesOf(Object endpoint, MessageFacts request) {
		Snapshot known = snapshot();
		QName operation = request.operation();
		String action = request.action();
		boolean named = false;
		boolean ownOperation = false;
		boolean ownAction = false;
		for (EndpointOperation declared : known.of(endpoint)) {
			named |= declared.operation() != null;
			ownOperation |= operation != null && operation.equals(declared.operation());
			ownAction |= action != null && action.equals(declared.action());
		}
		ownOperation |= !named && known.contracts().elements().contains(operation);
		ownAction |= ownOperation && action != null && known.contracts().pairs(action, operation);
		return new Names(ownOperation ? operation : null, ownAction ? action : null,
				named && operation != null && !ownOperation);
	}

	public List<EndpointOperation> all() {
		return snapshot().endpoints();
	}

	/**
	 * Reads the declarations again, once all endpoints exist.
	 */
	public List<EndpointOperation> refresh() {
		this.snapshot = null;
		return all();
	}

	/**
	 * Describes an endpoint by its declarations. The request only picks among them.
	 */
	EndpointOperation describe(Object endpoint, MessageFacts request) {
		EndpointOperation plain = Endpoints.describe(endpoint, null, null, this.beans);
		List<EndpointOperation> own = snapshot().of(endpoint);
		QName operation = pick(own.stream().map(EndpointOperation::operation), request.operation());
		return new EndpointOperation((operation != null) ? operation : plain.operation(),
				pick(own.stream().map(EndpointOperation::action), request.action()), plain.endpointType(),
				plain.method());
	}

	private static <T> @Nullable T pick(Stream<@Nullable T> declared, @Nullable T requested) {
		List<T> values = declared.filter(Objects::nonNull).toList();
		return (requested != null && values.contains(requested)) ? requested : CollectionUtils.firstElement(values);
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
		List<EndpointOperation> endpoints = this.mappings.stream()
			.flatMap(this::endpointsOf)
			.distinct()
			.sorted(Comparator.comparing(Object::toString))
			.toList();
		Contracts contracts = Contracts.of(this.beans);
		Set<QName> operations = new HashSet<>(contracts.elements());
		endpoints.forEach((endpoint) -> Optional.ofNullable(endpoint.operation()).ifPresent(operations::add));
		Map<Object, List<EndpointOperation>> byEndpoint = endpoints.stream()
			.collect(Collectors
				.groupingBy((endpoint) -> Objects.requireNonNullElse(endpoint.method(), endpoint.endpointType())));
		return new Snapshot(endpoints, byEndpoint, operations, contracts);
	}

	/** Spring WS's three kinds of mapping keep their keys in a field of the same name. */
	private Stream<EndpointOperation> endpointsOf(EndpointMapping mapping) {
		if (mapping instanceof DelegatingSoapEndpointMapping
				&& PrivateFields.get(mapping, "delegate") instanceof EndpointMapping delegate) {
			return endpointsOf(delegate);
		}
		if (!(PrivateFields.get(mapping, "endpointMap") instanceof Map<?, ?> keys)) {
			return Stream.empty();
		}
		boolean byAction = mapping instanceof SoapActionEndpointMapping
				|| mapping instanceof SoapActionAnnotationMethodEndpointMapping
				|| mapping instanceof AbstractActionEndpointMapping;
		return keys.entrySet().stream().map((entry) -> {
			QName operation = (entry.getKey() instanceof QName name) ? name : null;
			if (mapping instanceof AbstractQNameEndpointMapping) {
				operation = QName.valueOf(entry.getKey().toString());
			}
			return Endpoints.describe(entry.getValue(), operation, byAction ? entry.getKey().toString() : null,
					this.beans);
		});
	}

	/**
	 * The names of a request that are safe as tags.
	 *
	 * @param operation the operation, if declared
	 * @param action the action, if declared
	 * @param disguised whether the endpoint is declared for another operation
	 */
	record Names(@Nullable QName operation, @Nullable String action, boolean disguised) {
	}

	private record Snapshot(List<EndpointOperation> endpoints, Map<Object, List<EndpointOperation>> byEndpoint,
			Set<QName> operations, Contracts contracts) {

		List<EndpointOperation> of(Object endpoint) {
			return this.byEndpoint.getOrDefault((endpoint instanceof MethodEndpoint method) ? method.getMethod()
					: ClassUtils.getUserClass(endpoint), List.of());
		}

	}

}
