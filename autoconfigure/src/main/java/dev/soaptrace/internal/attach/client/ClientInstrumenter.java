package dev.soaptrace.internal.attach.client;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.soaptrace.internal.attach.BeanFields;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.SpringWsInternals;
import dev.soaptrace.internal.attach.Wrapper;
import dev.soaptrace.internal.client.ClientChannel;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.addressing.server.AbstractAddressingEndpointMapping;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Instruments the templates that beans are or hold, and the senders of out-of-band
 * replies. It runs before most beans exist, so it reaches the channel only through a
 * supplier: asking for the {@code ObservationRegistry} that early would switch off
 * tracing for the application.
 */
public final class ClientInstrumenter
		implements BeanPostProcessor, PriorityOrdered, SmartInitializingSingleton, DisposableBean {

	private final TemplateHooks.Application application;

	private final ConfigurableListableBeanFactory beans;

	/** What other beans may still change while the application starts. */
	private final Queue<Runnable> repeats = new ConcurrentLinkedQueue<>();

	private volatile boolean starting = true;

	private volatile boolean closed;

	public ClientInstrumenter(Supplier<ClientChannel> channel, Gaps gaps, ConfigurableListableBeanFactory beans) {
		this.application = new TemplateHooks.Application(channel, gaps, () -> this.closed);
		this.beans = beans;
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	public void instrument(WebServiceTemplate template) {
		if (SpringWsInternals.isConstructed(template)) {
			nowAndAfterStartUp(() -> TemplateHooks.install(template, this.application));
		}
	}

	/** A bean may make its first call while it is initialized. */
	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		ClientInventory.TEMPLATES.in(bean, name).forEach((found) -> instrument(found.object()));
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (bean instanceof AbstractAddressingEndpointMapping mapping) {
			nowAndAfterStartUp(() -> mapping.setMessageSenders(Arrays.stream(mapping.getMessageSenders())
				.map((sender) -> SenderWrapper.forReplies(sender, this.application.channel()))
				.toArray(WebServiceMessageSender[]::new)));
		}
		return postProcessBeforeInitialization(bean, name);
	}

	private void nowAndAfterStartUp(Runnable installation) {
		installation.run();
		if (this.starting) {
			this.repeats.add(installation);
		}
	}

	@Override
	public void afterSingletonsInstantiated() {
		this.starting = false;
		Gaps gaps = this.application.gaps();
		this.application.channel().get().findBeans();
		Stream.of(SenderWrapper.class, ConnectionWrapper.class, FactoryWrapper.class)
			.forEach((wrapper) -> Wrapper.check(wrapper, gaps));
		TemplateHooks.BUILT_IN.checkBeans(this.beans, gaps);
		for (Runnable repeat = this.repeats.poll(); repeat != null; repeat = this.repeats.poll()) {
			repeat.run();
		}
		BeanFields.Result<WebServiceTemplate> search = ClientInventory.TEMPLATES.inAll(this.beans);
		for (BeanFields.Found<WebServiceTemplate> found : ClientInventory.templatesIn(search)) {
			TemplateHooks hooks = TemplateHooks.install(found.object(), this.application);
			hooks.name(found.path());
			hooks.verify();
		}
		for (String path : search.unreadable()) {
			gaps.warn("The templates in '" + path
					+ "' cannot be read, so they are traced only if they are beans or come from the builder. Use one of the JDK's collections, and on the module path open the package to soaptrace.");
		}
	}

	@Override
	public void destroy() {
		this.closed = true;
	}

}
