package dev.soaptrace.transports;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import io.micrometer.observation.ObservationRegistry;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.ws.transport.jms.WebServiceMessageListener;

/**
 * The ways in which applications put a SOAP listener on a queue, one queue for each.
 */
class JmsListeners {

	/** What the containers' error handlers were given. */
	final List<Throwable> errors = new CopyOnWriteArrayList<>();

	private final ApplicationContext context;

	JmsListeners(ApplicationContext context) {
		this.context = context;
	}

	@Bean
	ActiveMQConnectionFactory connectionFactory(@Value("${broker.url}") String url) {
		return new ActiveMQConnectionFactory(url);
	}

	@Bean
	WebServiceMessageListener listener() {
		return newListener();
	}

	@Bean
	DefaultMessageListenerContainer bean(WebServiceMessageListener listener) {
		return listen(new DefaultMessageListenerContainer(), "bean", listener);
	}

	@Bean
	DefaultMessageListenerContainer inline() {
		return listen(new DefaultMessageListenerContainer(), "inline", newListener());
	}

	@Bean
	DefaultMessageListenerContainer subclass() {
		return listen(new OwnContainer(), "subclass", newListener());
	}

	@Bean
	DefaultMessageListenerContainer observed(WebServiceMessageListener listener, ObservationRegistry registry) {
		DefaultMessageListenerContainer container = listen(new DefaultMessageListenerContainer(), "observed", listener);
		container.setObservationRegistry(registry);
		return container;
	}

	@Bean
	DefaultMessageListenerContainer unanswerable() {
		WebServiceMessageListener listener = newListener();
		listener.setPostProcessor((reply) -> {
			throw new JMSException("Reply queue is full");
		});
		return listen(new DefaultMessageListenerContainer(), "unanswerable", listener);
	}

	private WebServiceMessageListener newListener() {
		return Dispatching.wire(new WebServiceMessageListener(), this.context);
	}

	private DefaultMessageListenerContainer listen(DefaultMessageListenerContainer container, String queue,
			WebServiceMessageListener listener) {
		container.setConnectionFactory(this.context.getBean(ConnectionFactory.class));
		container.setDestinationName(this.context.getEnvironment().getProperty("broker.prefix") + "." + queue);
		container.setMessageListener(listener);
		container.setSessionTransacted(true);
		container.setReceiveTimeout(100);
		container.setRecoveryInterval(1);
		container.setErrorHandler(this.errors::add);
		return container;
	}

	static class OwnContainer extends DefaultMessageListenerContainer {

	}

}
