package dev.soaptrace.internal.client;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

import dev.soaptrace.internal.proxy.Hook;
import dev.soaptrace.internal.proxy.PrivateFields;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.soap.addressing.server.AbstractAddressingEndpointMapping;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Instruments templates, gateways and the senders of out-of-band replies. It runs before
 * most beans exist, so it reaches the channel only through a supplier: asking for the
 * {@code ObservationRegistry} that early would switch off tracing for the application.
 */
public final class ClientInstrumenter implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton {

	private final Supplier<ClientChannel> channel;

	private final Queue<Object> early = new ConcurrentLinkedQueue<>();

	private volatile boolean starting = true;

	public ClientInstrumenter(Supplier<ClientChannel> channel) {
		this.channel = channel;
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	public void instrument(@Nullable WebServiceTemplate template) {
		TemplateHooks.install(template, this.channel);
		if (this.starting && template != null) {
			this.early.add(template);
		}
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		if (bean instanceof WebServiceTemplate template) {
			instrument(template);
		}
		else if (bean instanceof WebServiceGatewaySupport gateway) {
			instrument((WebServiceTemplate) PrivateFields.get(gateway, "webServiceTemplate"));
			if (this.starting) {
				this.early.add(gateway);
			}
		}
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (bean instanceof AbstractAddressingEndpointMapping mapping) {
			hookReplySenders(mapping);
			if (this.starting) {
				this.early.add(mapping);
			}
		}
		return postProcessBeforeInitialization(bean, name);
	}

	private void hookReplySenders(AbstractAddressingEndpointMapping mapping) {
		mapping.setMessageSenders(Arrays.stream(mapping.getMessageSenders())
			.map((sender) -> new SenderHook(Hook.unwrap(sender, WebServiceMessageSender.class), this.channel, null)
				.proxy(WebServiceMessageSender.class))
			.toArray(WebServiceMessageSender[]::new));
	}

	/**
	 * Puts back what other beans replaced while the application started.
	 */
	@Override
	public void afterSingletonsInstantiated() {
		this.starting = false;
		// Beans can no longer be made during shutdown, when a call may still come.
		this.channel.get().providers().get();
		this.channel.get().inspectors().get();
		for (Object bean = this.early.poll(); bean != null; bean = this.early.poll()) {
			postProcessAfterInitialization(bean, "");
		}
	}

}
