package dev.soaptrace.internal.springws.server;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.beans.BeanSearch;
import dev.soaptrace.internal.springws.beans.Held;
import dev.soaptrace.internal.springws.beans.Seeker;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointExceptionResolver;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.server.MessageDispatcher;

/**
 * Our two hooks inside a dispatcher: a {@link MappingWrapper} around each mapping, and
 * the first resolver, which sees the exception behind a fault.
 */
public final class DispatcherHooks implements Seeker<MessageDispatcher> {

	private final ServerSide server;

	private final BeanSearch search;

	/** A prototype's dispatcher must not be kept for ever. */
	private final List<WeakReference<MessageDispatcher>> hooked = new CopyOnWriteArrayList<>();

	DispatcherHooks(ServerSide server, BeanSearch search) {
		this.server = server;
		this.search = search;
	}

	/** Hooked any earlier, a dispatcher would not look for its own resolvers. */
	@Override
	public void found(Held<MessageDispatcher> found, Moment moment) {
		if (moment != Moment.INJECTED) {
			install(found.object());
		}
	}

	/**
	 * Hooks the dispatchers that an object is or holds.
	 */
	void installIn(Object owner) {
		this.search.in(owner).of(MessageDispatcher.class).forEach((found) -> install(found.object()));
	}

	boolean isEmpty() {
		return this.hooked.isEmpty();
	}

	/**
	 * Puts back what the application has replaced. A mapping that it adds later could
	 * otherwise lead past the inspectors.
	 */
	void restore() {
		for (WeakReference<MessageDispatcher> reference : this.hooked) {
			MessageDispatcher dispatcher = reference.get();
			if (dispatcher != null) {
				Guard.run("instrument a dispatcher", () -> hook(dispatcher));
			}
		}
	}

	private void install(MessageDispatcher dispatcher) {
		if (dispatcher.getEndpointMappings() == null) {
			return;
		}
		hook(dispatcher);
		Stream.ofNullable(dispatcher.getEndpointAdapters())
			.flatMap(List::stream)
			.forEach(this.server.declared()::addAdapter);
		this.hooked.removeIf((reference) -> reference.refersTo(null) || reference.refersTo(dispatcher));
		this.hooked.add(new WeakReference<>(dispatcher));
	}

	private void hook(MessageDispatcher dispatcher) {
		List<EndpointMapping> mappings = dispatcher.getEndpointMappings();
		for (EndpointMapping mapping : mappings) {
			if (!(mapping instanceof MappingWrapper)) {
				dispatcher.setEndpointMappings(mappings.stream().map(this::wrap).collect(Collectors.toList()));
				break;
			}
		}
		List<EndpointExceptionResolver> resolvers = Objects
			.requireNonNullElse(dispatcher.getEndpointExceptionResolvers(), List.of());
		if (resolvers.isEmpty() || !(resolvers.get(0) instanceof ExceptionWitness)) {
			dispatcher.setEndpointExceptionResolvers(Stream
				.concat(Stream.of(new ExceptionWitness()),
						resolvers.stream().filter((resolver) -> !(resolver instanceof ExceptionWitness)))
				.collect(Collectors.toList()));
		}
	}

	private EndpointMapping wrap(EndpointMapping mapping) {
		if (mapping instanceof MappingWrapper) {
			return mapping;
		}
		this.server.declared().add(mapping);
		return new MappingWrapper(mapping, this.server);
	}

	private static final class ExceptionWitness implements EndpointExceptionResolver {

		@Override
		public boolean resolveException(MessageContext context, @Nullable Object endpoint, Exception failure) {
			Dispatch dispatch = Dispatch.runningIn(context);
			ServedCall served = ServedCall.of(context);
			if (dispatch != null) {
				dispatch.call().failed(failure);
			}
			else if (served != null) {
				served.call().failed(failure);
			}
			return false;
		}

	}

}
