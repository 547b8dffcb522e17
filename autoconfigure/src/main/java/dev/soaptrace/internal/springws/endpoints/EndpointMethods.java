package dev.soaptrace.internal.springws.endpoints;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.endpoint.MethodEndpoint;
import org.springframework.ws.server.endpoint.adapter.DefaultMethodEndpointAdapter;
import org.springframework.ws.server.endpoint.adapter.method.MethodArgumentResolver;
import org.springframework.ws.server.endpoint.adapter.method.MethodReturnValueHandler;

/**
 * Shares the arguments and the result of an endpoint method with inspectors. A payload
 * can be read only once, so the method gets the arguments that an inspector has resolved.
 */
final class EndpointMethods {

	private static final String ARGUMENTS = EndpointMethods.class.getName() + ".arguments";

	private static final String RESULT = EndpointMethods.class.getName() + ".result";

	private final List<DefaultMethodEndpointAdapter> adapters = new CopyOnWriteArrayList<>();

	void install(DefaultMethodEndpointAdapter adapter) {
		if (this.adapters.contains(adapter)) {
			return;
		}
		adapter.setMethodArgumentResolvers(adapter.getMethodArgumentResolvers()
			.stream()
			.<MethodArgumentResolver>map(SharedArguments::new)
			.collect(Collectors.toList()));
		adapter.setMethodReturnValueHandlers(adapter.getMethodReturnValueHandlers()
			.stream()
			.<MethodReturnValueHandler>map(SharedResult::new)
			.collect(Collectors.toList()));
		this.adapters.add(adapter);
		AnnotationAwareOrderComparator.sort(this.adapters);
	}

	List<@Nullable Object> arguments(MessageContext context, MethodEndpoint endpoint) throws Exception {
		List<@Nullable Object> arguments = new ArrayList<>();
		DefaultMethodEndpointAdapter adapter = this.adapters.stream()
			.filter((candidate) -> candidate.supports(endpoint))
			.findFirst()
			.orElseThrow(() -> new IllegalStateException("No DefaultMethodEndpointAdapter bean supports " + endpoint));
		for (MethodParameter parameter : endpoint.getMethodParameters()) {
			arguments.add(adapter.getMethodArgumentResolvers()
				.stream()
				.filter((resolver) -> resolver.supportsParameter(parameter))
				.findFirst()
				.orElseThrow()
				.resolveArgument(context, parameter));
		}
		return Collections.unmodifiableList(arguments);
	}

	static @Nullable Object result(MessageContext context) {
		return context.getProperty(RESULT);
	}

	private record SharedArguments(MethodArgumentResolver resolver) implements MethodArgumentResolver {

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			return this.resolver.supportsParameter(parameter);
		}

		@Override
		public @Nullable Object resolveArgument(MessageContext context, MethodParameter parameter) throws Exception {
			String key = ARGUMENTS + "." + parameter.getParameterIndex();
			if (context.getProperty(key) instanceof Resolved resolved && resolved.parameter().equals(parameter)) {
				return resolved.value();
			}
			Object value = this.resolver.resolveArgument(context, parameter);
			context.setProperty(key, new Resolved(parameter, value));
			return value;
		}

	}

	private record Resolved(MethodParameter parameter, @Nullable Object value) {
	}

	private record SharedResult(MethodReturnValueHandler handler) implements MethodReturnValueHandler {

		@Override
		public boolean supportsReturnType(MethodParameter returnType) {
			return this.handler.supportsReturnType(returnType);
		}

		@Override
		public void handleReturnValue(MessageContext context, MethodParameter returnType, @Nullable Object value)
				throws Exception {
			if (value != null) {
				context.setProperty(RESULT, value);
			}
			this.handler.handleReturnValue(context, returnType, value);
		}

	}

}
