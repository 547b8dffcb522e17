package dev.soaptrace.internal.client;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.observation.BuiltInObservations;
import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.proxy.PrivateFields;
import org.jspecify.annotations.Nullable;

import org.springframework.lang.Contract;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.client.core.WebServiceTemplate;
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

	private final InterceptorSlot slot;

	private TemplateHooks(WebServiceTemplate template, Supplier<ClientChannel> channel) {
		this.template = template;
		this.channel = channel;
		this.slot = new InterceptorSlot(template, new ClientInspector(channel, this));
	}

	static void install(@Nullable WebServiceTemplate template, Supplier<ClientChannel> channel) {
		if (isReal(template)) {
			TemplateHooks hooks = of(template);
			hooks = (hooks != null) ? hooks : new TemplateHooks(template, channel);
			hooks.slot.restore(false);
			hooks.installAroundTransport();
		}
	}

	/**
	 * A mock or a scoped proxy was never constructed. What a proxy stands for is a bean
	 * too.
	 */
	@Contract("null -> false")
	static boolean isReal(@Nullable WebServiceTemplate template) {
		return template != null && PrivateFields.get(template, "messageSenders") != null;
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
		if (part instanceof SharedSlot shared) {
			return shared.ours().template();
		}
		if (part instanceof ClientInspector inspector) {
			return inspector.template();
		}
		Hook<?> hook = Hook.of(part);
		if (hook instanceof SenderHook sender) {
			return sender.template();
		}
		return (hook instanceof FactoryHook factory) ? factory.template() : null;
	}

	InterceptorSlot slot() {
		return this.slot;
	}

	WebServiceMessageFactory messageFactory() {
		return this.template.getMessageFactory();
	}

	void installForCall() {
		this.slot.restore(true);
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
