package dev.soaptrace.autoconfigure;

import java.util.List;

import dev.soaptrace.internal.actuator.SoapViewerEndpoint;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/**
 * The resources and the members of Spring WS that are reached by name.
 */
final class SoapTraceRuntimeHints implements RuntimeHintsRegistrar {

	private static final String WS = "org.springframework.ws.";

	private static final List<String> FIELDS = List.of("transport.AbstractWebServiceConnection#tos",
			"transport.AbstractSenderConnection#requestOutputStream",
			"transport.http.JdkHttpClientConnection#requestBuilder",
			"transport.http.MessageDispatcherServlet#messageReceiverHandlerAdapter",
			"server.endpoint.MethodEndpoint#bean", "server.endpoint.mapping.AbstractMethodEndpointMapping#endpointMap",
			"server.endpoint.mapping.AbstractMapBasedEndpointMapping#endpointMap",
			"soap.addressing.server.AbstractActionEndpointMapping#endpointMap",
			"soap.server.endpoint.mapping.DelegatingSoapEndpointMapping#delegate");

	private static final List<String> CALLED = List.of("transport.AbstractSenderConnection",
			"transport.http.AbstractHttpSenderConnection", "client.core.WebServiceTemplate",
			"transport.support.WebServiceMessageReceiverObjectSupport");

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		hints.resources().registerPattern(SoapViewerEndpoint.FOLDER + "*");
		for (String field : FIELDS) {
			String[] parts = field.split("#");
			hints.reflection().registerTypeIfPresent(classLoader, WS + parts[0], (type) -> type.withField(parts[1]));
		}
		for (String type : CALLED) {
			hints.reflection().registerTypeIfPresent(classLoader, WS + type, MemberCategory.INVOKE_DECLARED_METHODS);
		}
	}

}
