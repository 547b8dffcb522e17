package dev.soaptrace.autoconfigure;

import dev.soaptrace.internal.springws.client.ClientInstrumenter;
import dev.soaptrace.internal.springws.setup.SpringWs;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.webservices.client.WebServiceTemplateCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Role;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * Auto-configuration for the calls that the application makes.
 */
@AutoConfiguration(after = SoapTraceAutoConfiguration.class)
@ConditionalOnClass(WebServiceTemplate.class)
@ConditionalOnBean(name = "soapTraceSpringWs")
@ConditionalOnSwitch("soaptrace.client.enabled")
public final class SoapTraceClientAutoConfiguration {

	SoapTraceClientAutoConfiguration() {
	}

	@Bean
	static ClientInstrumenter soapTraceClientInstrumenter(SpringWs soapTraceSpringWs) {
		return soapTraceSpringWs.clientInstrumenter();
	}

	@Bean
	SmartInitializingSingleton soapTraceClientStartup(SpringWs soapTraceSpringWs) {
		return soapTraceSpringWs::findClientBeans;
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(WebServiceTemplateCustomizer.class)
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static class Builders {

		@Bean
		@Fallback
		static WebServiceTemplateCustomizer soapTraceTemplateCustomizer(
				ClientInstrumenter soapTraceClientInstrumenter) {
			return soapTraceClientInstrumenter::instrument;
		}

	}

}
