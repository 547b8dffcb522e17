package dev.soaptrace.testing;

import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.ws.soap.SoapMessageFactory;
import org.springframework.ws.transport.http.MessageDispatcherServlet;

/**
 * A servlet for each stack, at {@code /<name of the stack>}, beside Boot's own.
 */

public class OnEveryStack implements BeanDefinitionRegistryPostProcessor, ApplicationContextAware {

	private ApplicationContext context;

	@Override
	public void setApplicationContext(ApplicationContext context) {
		this.context = context;
	}

	@Override
	public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
		for (Stack stack : Stack.values()) {
			registry.registerBeanDefinition(stack + "factory",
					new RootBeanDefinition(SoapMessageFactory.class, stack::factory));
			registry.registerBeanDefinition(stack.name(), new RootBeanDefinition(ServletRegistrationBean.class, () -> {
				MessageDispatcherServlet servlet = new MessageDispatcherServlet();
				servlet.setApplicationContext(this.context);
				servlet.setMessageFactoryBeanName(stack + "factory");
				return new ServletRegistrationBean<>(servlet, "/" + stack);
			}));
		}
	}

}
