package dev.soaptrace.internal.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointExceptionResolver;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.EndpointInvocationChain;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.server.MessageDispatcher;
import org.springframework.ws.soap.server.SoapEndpointInvocationChain;

/**
 * Our two hooks inside a dispatcher: around each mapping, to learn the endpoint and to
 * put our interceptor last, and as the first resolver, to see the exception behind a
 * fault.
 */
final class DispatcherHooks {

	private final EndpointInspector inspector;

	private final DeclaredOperations declared;

	private final EndpointMethods methods;

	DispatcherHooks(EndpointInspector inspector, DeclaredOperations declared, EndpointMethods methods) {
		this.methods = methods;
		this.inspector = inspector;
		this.declared = declared;
	}

	void install(Object receiver) {
		if (!(receiver instanceof MessageDispatcher dispatcher) || dispatcher.getEndpointMappings() == null) {
			return;
		}
		List<EndpointMapping> mappings = new ArrayList<>();
		for (EndpointMapping mapping : dispatcher.getEndpointMappings()) {
			if (mapping instanceof ObservedMapping) {
				mappings.add(mapping);
			}
			else {
				this.declared.add(mapping);
				mappings.add(new ObservedMapping(mapping, this.inspector));
			}
		}
		dispatcher.setEndpointMappings(mappings);
		Stream.ofNullable(dispatcher.getEndpointAdapters()).flatMap(List::stream).forEach(this.methods::install);
		List<EndpointExceptionResolver> resolvers = new ArrayList<>(
				Objects.requireNonNullElse(dispatcher.getEndpointExceptionResolvers(), List.of()));
		resolvers.removeIf(ExceptionWitness.class::isInstance);
		resolvers.add(0, new ExceptionWitness());
		dispatcher.setEndpointExceptionResolvers(resolvers);
	}

	private record ObservedMapping(EndpointMapping mapping, EndpointInspector inspector) implements EndpointMapping {

		@Override
		public @Nullable EndpointInvocationChain getEndpoint(MessageContext context) throws Exception {
			EndpointInvocationChain chain = this.mapping.getEndpoint(context);
			if (chain == null || chain.getEndpoint() == null) {
				return chain;
			}
			ServerCall call = ServerCall.of(context);
			if (call != null) {
				call.mapped(context, chain.getEndpoint());
			}
			return withInspectorLast(chain);
		}

		private EndpointInvocationChain withInspectorLast(EndpointInvocationChain chain) {
			EndpointInterceptor[] current = chain.getInterceptors();
			if (current != null && current.length > 0 && current[current.length - 1] == this.inspector
					&& !PlainTextWitness.isNeededIn(current)) {
				return chain;
			}
			Stream<EndpointInterceptor> others = Stream.ofNullable(current)
				.flatMap(Arrays::stream)
				.filter((other) -> other != this.inspector)
				.flatMap(PlainTextWitness::follow);
			EndpointInterceptor[] ordered = Stream.concat(others, Stream.of(this.inspector))
				.toArray(EndpointInterceptor[]::new);
			if (chain instanceof SoapEndpointInvocationChain soap) {
				return new SoapEndpointInvocationChain(chain.getEndpoint(), ordered, soap.getActorsOrRoles(),
						soap.isUltimateReceiver());
			}
			return new EndpointInvocationChain(chain.getEndpoint(), ordered);
		}

		@Override
		public String toString() {
			return this.mapping.toString();
		}

	}

	private static final class ExceptionWitness implements EndpointExceptionResolver {

		@Override
		public boolean resolveException(MessageContext context, @Nullable Object endpoint, Exception failure) {
			ServerCall call = ServerCall.of(context);
			if (call != null) {
				call.outcome().thrown(failure);
			}
			return false;
		}

	}

}
