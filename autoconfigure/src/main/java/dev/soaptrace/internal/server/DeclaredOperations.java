package dev.soaptrace.internal.server;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.proxy.PrivateFields;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.ws.server.EndpointMapping;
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

	boolean hasAction(@Nullable String action) {
		return action != null && snapshot().actions().contains(action);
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

	EndpointOperation describe(Object endpoint, MessageFacts request) {
		EndpointOperation plain = Endpoints.describe(endpoint, null, null, this.beans);
		return all().stream()
			.filter((known) -> known.endpointType() == plain.endpointType()
					&& Objects.equals(known.method(), plain.method()))
			.filter((known) -> (known.action() != null) ? known.action().equals(request.action())
					: Objects.equals(known.operation(), request.operation()))
			.findFirst()
			.orElse(plain);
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
		Set<QName> operations = new HashSet<>();
		Set<String> actions = new HashSet<>();
		for (EndpointOperation endpoint : endpoints) {
			Optional.ofNullable(endpoint.operation()).ifPresent(operations::add);
			Optional.ofNullable(endpoint.action()).ifPresent(actions::add);
		}
		Contracts.read(this.beans, operations::add, actions::add);
		return new Snapshot(endpoints, operations, actions);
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

	private record Snapshot(List<EndpointOperation> endpoints, Set<QName> operations, Set<String> actions) {
	}

}
