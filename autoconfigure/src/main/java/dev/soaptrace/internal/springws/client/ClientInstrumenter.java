package dev.soaptrace.internal.springws.client;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.Host;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.beans.BeanSearch;
import dev.soaptrace.internal.springws.beans.Held;
import dev.soaptrace.internal.springws.beans.Seeker;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.addressing.server.AbstractAddressingEndpointMapping;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Instruments the templates that beans are or hold, and the senders of out-of-band
 * replies.
 */
public final class ClientInstrumenter implements Seeker<WebServiceTemplate>, BeanPostProcessor, PriorityOrdered,
		SmartInitializingSingleton, DisposableBean {

	private final Host host;

	private final TemplateHooks.Application application;

	private final BeanSearch search;

	/** What other beans may still change while the application starts. */
	private final Queue<Runnable> repeats = new ConcurrentLinkedQueue<>();

	private volatile boolean starting = true;

	private volatile boolean closed;

	public ClientInstrumenter(Host host, BeanSearch search) {
		this.host = host;
		this.application = new TemplateHooks.Application(host, () -> this.closed);
		this.search = search;
		search.subscribe(WebServiceTemplate.class, this);
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	public void instrument(WebServiceTemplate template) {
		if (BeanSearch.isConstructed(template, WebServiceTemplate.class)) {
			nowAndAfterStartUp(() -> TemplateHooks.install(template, this.application));
		}
	}

	@Override
	public void found(Held<WebServiceTemplate> found, Moment moment) {
		if (moment == Moment.STARTED) {
			TemplateHooks hooks = TemplateHooks.install(found.object(), this.application);
			hooks.name(found.path());
			hooks.verify();
		}
		else {
			instrument(found.object());
		}
	}

	@Override
	public void missed(String path, String cure) {
		this.host.gaps()
			.warn("The templates in '" + path
					+ "' cannot be read to their end, so some may be traced only if they are beans or come from the builder. "
					+ cure);
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (bean instanceof AbstractAddressingEndpointMapping mapping) {
			nowAndAfterStartUp(() -> mapping.setMessageSenders(Arrays.stream(mapping.getMessageSenders())
				.map((sender) -> SenderWrapper.forReplies(sender, this.host.channel()))
				.toArray(WebServiceMessageSender[]::new)));
		}
		return bean;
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
		Wrapper.check(this.host.gaps(), SenderWrapper.class, ConnectionWrapper.class, FactoryWrapper.class);
		for (Runnable repeat = this.repeats.poll(); repeat != null; repeat = this.repeats.poll()) {
			Guard.run("instrument a WebServiceTemplate", repeat::run);
		}
		this.search.atStart();
	}

	@Override
	public void destroy() {
		this.closed = true;
	}

}
