package dev.soaptrace.autoconfigure;

import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.springws.server.FallbackInterceptor;
import dev.soaptrace.internal.springws.server.ServerInstrumenter;
import dev.soaptrace.internal.springws.server.ServerInventory;
import dev.soaptrace.internal.springws.servlet.ChannelFilter;
import dev.soaptrace.internal.springws.servlet.ServletInstrumenter;
import dev.soaptrace.internal.springws.setup.SpringWs;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Servlet;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import org.springframework.web.servlet.FrameworkServlet;
import org.springframework.ws.server.MessageDispatcher;

/**
 * Auto-configuration for the calls that the application serves.
 * <p>
 * It follows Boot's own, under its names in Boot 4 and 3.5. The mapping for
 * {@code @Action} finds its methods only when all singletons exist, and must have its
 * turn before the inspection at start-up.
 */
@AutoConfiguration(after = SoapTraceAutoConfiguration.class,
		afterName = { "org.springframework.boot.webservices.autoconfigure.WebServicesAutoConfiguration",
				"org.springframework.boot.autoconfigure.webservices.WebServicesAutoConfiguration" })
@ConditionalOnClass(MessageDispatcher.class)
@ConditionalOnBean(name = "soapTraceSpringWs")
@ConditionalOnSwitch("soaptrace.server.enabled")
public final class SoapTraceServerAutoConfiguration {

	SoapTraceServerAutoConfiguration() {
	}

	@Bean
	static ServerInstrumenter soapTraceServerInstrumenter(SpringWs soapTraceSpringWs) {
		return soapTraceSpringWs.serverInstrumenter();
	}

	/**
	 * Endpoint mappings find this interceptor by its type. It is no autowire candidate,
	 * so that it does not appear in the application's own lists.
	 */
	@Bean(defaultCandidate = false)
	static FallbackInterceptor soapTraceFallbackInterceptor(ServerInstrumenter soapTraceServerInstrumenter) {
		return new FallbackInterceptor(soapTraceServerInstrumenter.server());
	}

	@Bean
	ServerInventory soapTraceServerInventory(ServerInstrumenter soapTraceServerInstrumenter, Hooks soapTraceHooks) {
		return new ServerInventory(soapTraceServerInstrumenter, soapTraceHooks.beans);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass({ Servlet.class, FrameworkServlet.class })
	static class Servlets {

		@Bean
		static ServletInstrumenter soapTraceServletInstrumenter(ServerInstrumenter soapTraceServerInstrumenter,
				Hooks soapTraceHooks) {
			return new ServletInstrumenter(soapTraceServerInstrumenter, soapTraceHooks.context);
		}

		@Bean
		@Fallback
		@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
		FilterRegistrationBean<ChannelFilter> soapTraceChannelFilter(ServletInstrumenter soapTraceServletInstrumenter) {
			FilterRegistrationBean<ChannelFilter> registration = new FilterRegistrationBean<>(
					new ChannelFilter(soapTraceServletInstrumenter));
			registration.setOrder(ChannelFilter.ORDER);
			registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD, DispatcherType.ASYNC);
			return registration;
		}

	}

}
