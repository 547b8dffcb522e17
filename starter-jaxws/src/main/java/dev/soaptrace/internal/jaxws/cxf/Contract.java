package dev.soaptrace.internal.jaxws.cxf;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.call.ServedEndpoint;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import org.apache.cxf.binding.soap.model.SoapBindingInfo;
import org.apache.cxf.binding.soap.model.SoapBodyInfo;
import org.apache.cxf.binding.soap.model.SoapOperationInfo;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.service.Service;
import org.apache.cxf.service.invoker.MethodDispatcher;
import org.apache.cxf.service.model.BindingMessageInfo;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.apache.cxf.service.model.MessageInfo;
import org.apache.cxf.service.model.MessagePartInfo;
import org.apache.cxf.ws.addressing.Names;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/**
 * The operations that an endpoint declares, by their payloads.
 */
final class Contract {

	private final Map<@Nullable QName, List<Served>> byPayload = new LinkedHashMap<>();

	/** For a request that names no operation of the contract. */
	private final Served whole;

	private final List<EndpointOperation> operations = new ArrayList<>();

	private boolean takesAnything;

	Contract(Endpoint endpoint) {
		Service service = endpoint.getService();
		String name = service.getName().getLocalPart();
		Class<?> type = Object.class;
		for (BindingOperationInfo operation : endpoint.getEndpointInfo().getBinding().getOperations()) {
			Method method = (service.get(MethodDispatcher.class.getName()) instanceof MethodDispatcher methods)
					? methods.getMethod(operation) : null;
			type = (method != null) ? ClassUtils.getUserClass(method.getDeclaringClass()) : type;
			QName payload = payloadOf(operation);
			Set<String> actions = actionsOf(operation);
			this.takesAnything |= isGeneric(operation);
			this.operations.add(new EndpointOperation(payload, CollectionUtils.firstElement(actions), type, method));
			this.byPayload.computeIfAbsent(payload, (key) -> new ArrayList<>(1))
				.add(new Served((method != null) ? type.getName() + "#" + method.getName() : name, actions,
						Roles.SERVICE));
		}
		this.whole = new Served((type != Object.class) ? type.getName() : name, new HashSet<>(), Roles.SERVICE);
	}

	/**
	 * Whether an operation stands for any message, as those of a {@code Dispatch} and of
	 * a {@code Provider} without a WSDL do.
	 */
	static boolean isGeneric(BindingOperationInfo operation) {
		String namespace = operation.getName().getNamespaceURI();
		return Boolean.TRUE.equals(operation.getOperationInfo().getProperty("operation.is.synthetic"))
				|| namespace.endsWith(".apache.org/jaxws/dispatch")
				|| namespace.endsWith(".apache.org/cxf/jaxws/dispatch")
				|| namespace.endsWith(".apache.org/jaxws/provider");
	}

	/**
	 * The first element in the body of an operation's request.
	 */
	static @Nullable QName payloadOf(BindingOperationInfo any) {
		BindingOperationInfo operation = any.isUnwrapped() ? any.getWrappedOperation() : any;
		BindingMessageInfo input = operation.getInput();
		if (input == null || isGeneric(operation)) {
			return null;
		}
		SoapBodyInfo body = input.getExtensor(SoapBodyInfo.class);
		if (operation.getBinding() instanceof SoapBindingInfo binding
				&& "rpc".equalsIgnoreCase(binding.getStyle(operation.getOperationInfo()))) {
			return operation.getName();
		}
		List<MessagePartInfo> parts = (body != null && !CollectionUtils.isEmpty(body.getParts())) ? body.getParts()
				: input.getMessageParts();
		return parts.isEmpty() ? null : parts.get(0).getConcreteName();
	}

	private static Set<String> actionsOf(BindingOperationInfo operation) {
		Set<String> actions = new LinkedHashSet<>();
		SoapOperationInfo soap = operation.getExtensor(SoapOperationInfo.class);
		if (soap != null && StringUtils.hasText(soap.getAction())) {
			actions.add(soap.getAction());
		}
		MessageInfo input = operation.getOperationInfo().getInput();
		Map<QName, Object> attributes = (input != null) ? input.getExtensionAttributes() : null;
		if (attributes != null) {
			attributes.forEach((name, value) -> {
				if ("Action".equals(name.getLocalPart())) {
					actions.add((value instanceof QName text) ? text.getLocalPart() : String.valueOf(value));
				}
			});
		}
		return actions;
	}

	List<EndpointOperation> operations() {
		return this.operations;
	}

	/**
	 * The operation for a request, unless the endpoint is going to refuse it as unknown.
	 * @param passed whether it is known not to
	 */
	@Nullable ServedEndpoint find(@Nullable QName payload, @Nullable String action, Roles roles, boolean passed) {
		List<Served> candidates = (payload != null) ? this.byPayload.get(payload) : null;
		Served found = (passed || this.takesAnything || MessageFacts.ENCRYPTED.equals(payload)) ? this.whole : null;
		for (int i = 0; candidates != null && i < candidates.size(); i++) {
			found = (i == 0 || candidates.get(i).actions.contains(action)) ? candidates.get(i) : found;
		}
		return (found == null || roles == Roles.SERVICE) ? found : new Served(found.name, found.actions, roles);
	}

	private final class Served implements ServedEndpoint {

		private final String name;

		private final Set<String> actions;

		private final Roles roles;

		Served(String name, Set<String> actions, Roles roles) {
			this.name = name;
			this.actions = actions;
			this.roles = roles;
		}

		@Override
		public String name() {
			return this.name;
		}

		@Override
		public Roles roles() {
			return this.roles;
		}

		@Override
		public Names namesOf(MessageFacts request) {
			List<Served> declared = (request.operation() != null) ? Contract.this.byPayload.get(request.operation())
					: null;
			String action = null;
			for (int i = 0; declared != null && i < declared.size(); i++) {
				action = declared.get(i).actions.contains(request.action()) ? request.action() : action;
			}
			return new Names((declared != null) ? request.operation() : null, action, false, false);
		}

	}

}
