package dev.soaptrace.autoconfigure;

import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.attach.client.ClientInstrumenter;
import dev.soaptrace.internal.client.ClientChannel;
import dev.soaptrace.internal.headers.HeaderSources;

import org.springframework.beans.factory.ObjectProvider;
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
@ConditionalOnBean(name = "soapTraceCore")
@ConditionalOnSwitch("soaptrace.client.enabled")
public final class SoapTraceClientAutoConfiguration {

	SoapTraceClientAutoConfiguration() {
	}

	@Bean
	static ClientInstrumenter soapTraceClientInstrumenter(ObjectProvider<ClientChannel> soapTraceClientChannel,
			Hooks soapTraceHooks) {
		return new ClientInstrumenter(LazyBeans.one(soapTraceClientChannel), soapTraceHooks.gaps,
				soapTraceHooks.search);
	}

	@Bean
	ClientChannel soapTraceClientChannel(Core soapTraceCore, ObjectProvider<CallHeadersProvider> providers,
			ObjectProvider<PendingReplies> soapTracePendingReplies) {
		return new ClientChannel(soapTraceCore.recorder,
				new HeaderSources(soapTraceCore.destinations, LazyBeans.all(providers)), soapTraceCore.inspectors,
				soapTracePendingReplies.getIfAvailable());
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
