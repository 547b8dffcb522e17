package dev.soaptrace.autoconfigure;

import java.util.List;

import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.beans.BeanSearch;
import dev.soaptrace.internal.attach.endpoints.DeclaredOperations;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.server.MessageDispatcher;
import org.springframework.ws.transport.support.SimpleWebServiceMessageReceiverObjectSupport;

/**
 * What the hooks of both sides share. It exists before other beans may, and needs none.
 */
final class Hooks {

	final ConfigurableApplicationContext context;

	final ConfigurableListableBeanFactory beans;

	final Gaps gaps = new Gaps();

	final BeanSearch search;

	final DeclaredOperations declared;

	Hooks(ConfigurableApplicationContext context) {
		this.context = context;
		this.beans = context.getBeanFactory();
		this.search = new BeanSearch(this.beans, List.of(WebServiceTemplate.class, MessageDispatcher.class,
				SimpleWebServiceMessageReceiverObjectSupport.class));
		this.declared = new DeclaredOperations(this.beans);
	}

}
