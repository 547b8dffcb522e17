package dev.soaptrace.internal.server;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.ws.transport.WebServiceMessageReceiver;
import org.springframework.ws.transport.support.SimpleWebServiceMessageReceiverObjectSupport;

/**
 * Instruments dispatchers, and the receivers that are not servlets: JMS, mail and the
 * JDK's HTTP server.
 */
public final class ServerInstrumenter implements BeanPostProcessor, PriorityOrdered, Receivers {

	private static final String LISTENER_CONTAINER = "org.springframework.jms.listener.AbstractMessageListenerContainer";

	private final Supplier<ServerChannel> channel;

	private final DispatcherHooks dispatchers;

	private final EndpointMethods methods;

	private final Map<String, Receiver> receivers = new ConcurrentSkipListMap<>();

	public ServerInstrumenter(Supplier<ServerChannel> channel, EndpointInspector inspector, DeclaredOperations declared,
			EndpointMethods methods) {
		this.channel = channel;
		this.dispatchers = new DispatcherHooks(inspector, declared, methods);
		this.methods = methods;

	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	/** The mail receiver starts to work while it is initialized. */
	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		if (receiverIn(bean) instanceof SimpleWebServiceMessageReceiverObjectSupport receiver) {
			Guard.run("instrument a receiver", () -> install(receiver, name));
		}
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		this.dispatchers.install(bean);
		this.methods.install(bean);
		return postProcessBeforeInitialization(bean, name);
	}

	/** A JMS listener is often no bean, only a property of its container. */
	private static @Nullable Object receiverIn(Object bean) {
		for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
			if (LISTENER_CONTAINER.equals(type.getName())) {
				Method getter = ReflectionUtils.findMethod(type, "getMessageListener");
				return Guard.get("find the listener of a JMS container",
						() -> Objects.requireNonNull(getter).invoke(bean));
			}
		}
		return bean;
	}

	private void install(SimpleWebServiceMessageReceiverObjectSupport receiver, String name) {
		WebServiceMessageReceiver dispatcher = receiver.getMessageReceiver();
		if (dispatcher != null && !(Hook.of(dispatcher) instanceof DispatchHook)) {
			this.dispatchers.install(dispatcher);
			receiver.setMessageReceiver(
					new DispatchHook(dispatcher, this.channel, (proxy) -> receiver.getMessageReceiver() == proxy)
						.proxy(WebServiceMessageReceiver.class));
			this.receivers.put(name, new Receiver(name, transportOf(receiver), List.of(), null));
		}
		if (dispatcher != null) {
			RequestHook.install(receiver, this.channel);
		}
	}

	private static String transportOf(Object receiver) {
		Class<?> type = receiver.getClass();
		while (!type.getName().startsWith("org.springframework.ws.transport.")) {
			type = Objects.requireNonNull(type.getSuperclass());
		}
		String transport = StringUtils.unqualify(type.getPackageName());
		return "support".equals(transport) ? "custom" : transport;
	}

	DispatcherHooks dispatchers() {
		return this.dispatchers;
	}

	Supplier<ServerChannel> channel() {
		return this.channel;
	}

	@Override
	public List<Receiver> receivers() {
		return List.copyOf(this.receivers.values());
	}

}
