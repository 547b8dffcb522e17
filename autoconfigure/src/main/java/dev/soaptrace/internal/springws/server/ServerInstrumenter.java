package dev.soaptrace.internal.springws.server;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;

import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.beans.BeanSearch;
import dev.soaptrace.internal.springws.beans.Held;
import dev.soaptrace.internal.springws.beans.Seeker;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.StringUtils;
import org.springframework.ws.server.MessageDispatcher;
import org.springframework.ws.transport.WebServiceMessageReceiver;
import org.springframework.ws.transport.support.SimpleWebServiceMessageReceiverObjectSupport;

/**
 * Instruments the dispatchers that beans are or hold, and the receivers that are not
 * servlets: JMS, mail and the JDK's HTTP server.
 */
public final class ServerInstrumenter
		implements Seeker<SimpleWebServiceMessageReceiverObjectSupport>, BeanPostProcessor, PriorityOrdered, Receivers {

	private final BeanSearch search;

	private final ServerSide server;

	private final DispatcherHooks dispatchers;

	private final Map<String, Receiver> receivers = new ConcurrentSkipListMap<>();

	public ServerInstrumenter(ServerSide server, BeanSearch search) {
		this.search = search;
		this.server = server;
		this.dispatchers = new DispatcherHooks(server, search);
		search.subscribe(SimpleWebServiceMessageReceiverObjectSupport.class, this);
		search.subscribe(MessageDispatcher.class, this.dispatchers);
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		this.server.declared().addAdapter(bean);
		return bean;
	}

	/** The mail receiver starts to work while it is initialized. */
	@Override
	public void found(Held<SimpleWebServiceMessageReceiverObjectSupport> found, Moment moment) {
		SimpleWebServiceMessageReceiverObjectSupport receiver = found.object();
		if (receiver.getMessageReceiver() == null) {
			return;
		}
		if (!RequestFactoryWrapper.isInstalledIn(receiver)) {
			wrapReceiver(receiver);
			RequestFactoryWrapper.install(receiver, this.server, () -> wrapReceiver(receiver));
			this.receivers.putIfAbsent(found.path(),
					new Receiver(found.path(), transportOf(receiver), List.of(), null));
		}
		else if (moment == Moment.STARTED) {
			wrapReceiver(receiver);
		}
	}

	/**
	 * Puts our wrapper outermost. A request that is being parsed goes to what was there
	 * before.
	 * @return whether it was in place
	 */
	private boolean wrapReceiver(SimpleWebServiceMessageReceiverObjectSupport receiver) {
		WebServiceMessageReceiver current = receiver.getMessageReceiver();
		if (Wrapper.of(current) instanceof ReceiverWrapper) {
			return true;
		}
		receiver.setMessageReceiver(new ReceiverWrapper(current, this.server, this.dispatchers,
				(proxy) -> receiver.getMessageReceiver() == proxy)
			.proxy());
		return false;
	}

	private static String transportOf(Object receiver) {
		Class<?> type = receiver.getClass();
		while (!type.getName().startsWith("org.springframework.ws.transport.")) {
			type = Objects.requireNonNull(type.getSuperclass());
		}
		String transport = StringUtils.unqualify(type.getPackageName());
		return "support".equals(transport) ? "custom" : transport;
	}

	/**
	 * Puts back what other beans have replaced while the application started.
	 */
	void afterStartUp() {
		this.search.atStart();
		this.dispatchers.restore();
	}

	public ServerSide server() {
		return this.server;
	}

	public DispatcherHooks dispatchers() {
		return this.dispatchers;
	}

	@Override
	public List<Receiver> receivers() {
		return List.copyOf(this.receivers.values());
	}

	@Override
	public boolean makesADispatcher() {
		return !this.dispatchers.isEmpty();
	}

}
