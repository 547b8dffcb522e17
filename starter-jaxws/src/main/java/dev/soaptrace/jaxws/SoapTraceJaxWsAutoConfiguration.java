package dev.soaptrace.jaxws;

import dev.soaptrace.autoconfigure.SoapTraceAutoConfiguration;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.jaxws.owners.Application;
import dev.soaptrace.internal.jaxws.owners.JaxWs;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/**
 * Auto-configuration for the calls of Apache CXF and Metro. The stacks load their hooks
 * by themselves, and those find the application through this.
 */
@AutoConfiguration(after = SoapTraceAutoConfiguration.class)
@ConditionalOnBean(name = "soapTraceChannel")
public final class SoapTraceJaxWsAutoConfiguration {

	SoapTraceJaxWsAutoConfiguration() {
	}

	/**
	 * For a context that no {@code SpringApplication} has made.
	 */
	@Bean
	static BeanFactoryPostProcessor soapTraceJaxWsRegistrar(ConfigurableApplicationContext context) {
		return (beans) -> Application.register(context);
	}

	@Bean(Application.BEAN)
	JaxWs soapTraceJaxWs(Channel soapTraceChannel, Hooks soapTraceHooks) {
		return new JaxWs(soapTraceChannel, soapTraceHooks);
	}

}
