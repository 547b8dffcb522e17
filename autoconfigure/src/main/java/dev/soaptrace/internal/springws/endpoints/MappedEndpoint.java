package dev.soaptrace.internal.springws.endpoints;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.call.ServedEndpoint;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.endpoint.MethodEndpoint;

/**
 * An endpoint that requests are mapped to.
 */
public final class MappedEndpoint implements ServedEndpoint {

	private final Object endpoint;

	private final String name;

	private final Roles roles;

	/** The ways in which the application declared it. */
	private final Supplier<List<EndpointOperation>> declarations;

	private final Supplier<Contracts> contracts;

	private final Supplier<Implementation> implementation;

	private final EndpointMethods methods;

	MappedEndpoint(Object endpoint, Roles roles, Supplier<List<EndpointOperation>> declarations,
			Supplier<Contracts> contracts, Endpoints endpoints, EndpointMethods methods) {
		this.endpoint = endpoint;
		this.name = Endpoints.nameOf(endpoint);
		this.roles = roles;
		this.declarations = SingletonSupplier.of(declarations);
		this.contracts = contracts;
		this.implementation = SingletonSupplier.of(() -> endpoints.serving(endpoint));
		this.methods = methods;
	}

	boolean isFor(Object endpoint, Roles roles) {
		return this.endpoint == endpoint && (this.roles == roles || this.roles.equals(roles));
	}

	@Override
	public String name() {
		return this.name;
	}

	@Override
	public Roles roles() {
		return this.roles;
	}

	/**
	 * An action counts only together with the operation that it is declared for.
	 * Otherwise a caller could create a metric series for every pair of the two.
	 */
	@Override
	public Names namesOf(MessageFacts request) {
		QName operation = request.operation();
		String action = request.action();
		boolean named = false;
		boolean ownOperation = false;
		boolean ownAction = false;
		for (EndpointOperation declared : this.declarations.get()) {
			named |= declared.operation() != null;
			ownOperation |= operation != null && operation.equals(declared.operation());
			ownAction |= action != null && action.equals(declared.action());
		}
		if (ownOperation && (ownAction || action == null)) {
			return new Names(operation, action, false, false);
		}
		Contracts published = this.contracts.get();
		ownOperation |= !named && published.elements().contains(operation);
		ownAction |= ownOperation && action != null && published.pairs(action, operation);
		return new Names(ownOperation ? operation : null, ownAction ? action : null,
				ownAction && !ownOperation && !published.rulesOut(operation),
				named && operation != null && !ownOperation);
	}

	/**
	 * Describes it by its declarations. The request only picks among them.
	 */
	public EndpointOperation describe(MessageFacts request) {
		List<EndpointOperation> own = this.declarations.get();
		return this.implementation.get()
			.describe(pick(own.stream().map(EndpointOperation::operation), request.operation()),
					pick(own.stream().map(EndpointOperation::action), request.action()));
	}

	private static <T> @Nullable T pick(Stream<@Nullable T> declared, @Nullable T requested) {
		List<T> values = declared.filter(Objects::nonNull).toList();
		return (requested != null && values.contains(requested)) ? requested : CollectionUtils.firstElement(values);
	}

	/**
	 * The classes of the inspectors that it asks for.
	 */
	public Set<Class<?>> inspectedBy() {
		return this.implementation.get().inspectedBy();
	}

	public List<@Nullable Object> arguments(MessageContext context) throws Exception {
		return (this.endpoint instanceof MethodEndpoint method) ? this.methods.arguments(context, method) : List.of();
	}

	public @Nullable Object result(MessageContext context) {
		return EndpointMethods.result(context);
	}

}
