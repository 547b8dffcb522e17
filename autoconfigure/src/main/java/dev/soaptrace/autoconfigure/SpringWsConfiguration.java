package dev.soaptrace.autoconfigure;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.springws.Host;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.beans.BeanSearch;
import dev.soaptrace.internal.springws.setup.SpringWs;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * What the client and the server of Spring WS share.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(WebServiceTemplate.class)
@ImportRuntimeHints(SpringWsConfiguration.Hints.class)
class SpringWsConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static SpringWs soapTraceSpringWs(Hooks soapTraceHooks, ObjectProvider<Channel> soapTraceChannel,
			ObjectProvider<SoapInspector<?>> inspectors) {
		SpringWs springWs = new SpringWs(soapTraceHooks.beans,
				new Host(LazyBeans.one(soapTraceChannel), LazyBeans.all(inspectors), soapTraceHooks.gaps));
		soapTraceHooks.stacks.add(springWs);
		return springWs;
	}

	@Bean
	static BeanSearch soapTraceBeanSearch(SpringWs soapTraceSpringWs) {
		return soapTraceSpringWs.search();
	}

	@Bean
	SmartInitializingSingleton soapTraceSpringWsCheck(SpringWs soapTraceSpringWs) {
		return soapTraceSpringWs::check;
	}

	/**
	 * The members of Spring WS that are reached by name.
	 */
	static class Hints implements RuntimeHintsRegistrar {

		@Override
		public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
			SpringWsInternals.registerHints(hints.reflection());
		}

	}

}
