package dev.soaptrace.internal.client;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.observation.BuiltInObservations;
import dev.soaptrace.internal.proxy.Hook;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Our three hooks on a template: senders, message factory and first interceptor. An
 * application may replace any of them at any time, so each call puts back what is
 * missing.
 */
final class TemplateHooks {

	private static final BuiltInObservations builtIn = new BuiltInObservations(WebServiceTemplate.class);

	private final WebServiceTemplate template;

	private final Supplier<ClientChannel> channel;

	private final ClientInspector inspector;

	private TemplateHooks(WebServiceTemplate template, Supplier<ClientChannel> channel) {
		this.template = template;
		this.channel = channel;
		this.inspector = new ClientInspector(channel, this);
	}

	static void install(WebServiceTemplate template, Supplier<ClientChannel> channel) {
		TemplateHooks hooks = of(template);
		((hooks != null) ? hooks : new TemplateHooks(template, channel)).install();
	}

	/**
	 * The hooks that a template has, found through any that is left.
	 */
	static @Nullable TemplateHooks of(WebServiceTemplate template) {
		return Stream
			.of(new Object[] { template.getMessageFactory() }, template.getMessageSenders(), template.getInterceptors())
			.filter(Objects::nonNull)
			.flatMap(Arrays::stream)
			.map(TemplateHooks::owning)
			.filter((hooks) -> hooks != null && hooks.template == template)
			.findFirst()
			.orElse(null);
	}

	private static @Nullable TemplateHooks owning(@Nullable Object part) {
		if (part instanceof ClientInspector inspector) {
			return inspector.template();
		}
		Hook<?> hook = Hook.of(part);
		if (hook instanceof SenderHook sender) {
			return sender.template();
		}
		return (hook instanceof FactoryHook factory) ? factory.template() : null;
	}

	int interceptorCount() {
		ClientInterceptor[] interceptors = this.template.getInterceptors();
		return (interceptors != null) ? interceptors.length : 0;
	}

	void install() {
		hookInterceptors();
		installAroundTransport();
	}

	/**
	 * Leaves the interceptors alone, for a call that is already running through them.
	 */
	void installAroundTransport() {
		try {
			hookSenders();
			hookFactory();
			builtIn.switchOff(this.template);
		}
		catch (RuntimeException ex) {
			Guard.report("instrument a WebServiceTemplate", ex);
		}
	}

	private void hookInterceptors() {
		ClientInterceptor[] current = this.template.getInterceptors();
		if (current == null || current.length == 0 || current[0] != this.inspector) {
			Stream<ClientInterceptor> others = Stream.ofNullable(current)
				.flatMap(Arrays::stream)
				.filter((other) -> !(other instanceof ClientInspector));
			this.template
				.setInterceptors(Stream.concat(Stream.of(this.inspector), others).toArray(ClientInterceptor[]::new));
		}
	}

	private void hookSenders() {
		WebServiceMessageSender[] senders = this.template.getMessageSenders();
		for (int i = 0; senders != null && i < senders.length; i++) {
			if (owning(senders[i]) != this) {
				// The array may be the application's, and of a narrower type.
				senders = Arrays.copyOf(senders, senders.length, WebServiceMessageSender[].class);
				senders[i] = new SenderHook(Hook.unwrap(senders[i], WebServiceMessageSender.class), this.channel, this)
					.proxy(WebServiceMessageSender.class);
				this.template.setMessageSenders(senders);
			}
		}
	}

	private void hookFactory() {
		WebServiceMessageFactory factory = this.template.getMessageFactory();
		if (factory != null && owning(factory) != this) {
			this.template.setMessageFactory(
					new FactoryHook(Hook.unwrap(factory, WebServiceMessageFactory.class), this.channel, this)
						.proxy(WebServiceMessageFactory.class));
		}
	}

}
