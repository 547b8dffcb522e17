package dev.soaptrace.autoconfigure;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.endpoints.DeclaredOperations;
import dev.soaptrace.internal.attach.server.FallbackInterceptor;
import dev.soaptrace.internal.attach.server.ServerInstrumenter;
import dev.soaptrace.internal.attach.server.ServerInventory;
import dev.soaptrace.internal.attach.server.ServerSide;
import dev.soaptrace.internal.attach.servlet.ChannelFilter;
import dev.soaptrace.internal.attach.servlet.ServletInstrumenter;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.server.Checks;
import dev.soaptrace.internal.server.ServerChannel;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Servlet;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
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
@ConditionalOnBean(Recorder.class)
@ConditionalOnSwitch("soaptrace.server.enabled")
public final class SoapTraceServerAutoConfiguration {

	SoapTraceServerAutoConfiguration() {
	}

	@Bean
	static ServerInstrumenter soapTraceServerInstrumenter(ObjectProvider<ServerChannel> channel,
			DeclaredOperations declared, Gaps gaps) {
		return new ServerInstrumenter(new ServerSide(LazyBeans.one(channel), declared, gaps));
	}

	/**
	 * Endpoint mappings find this interceptor by its type. It is no autowire candidate,
	 * so that it does not appear in the application's own lists.
	 */
	@Bean(defaultCandidate = false)
	static FallbackInterceptor soapTraceFallbackInterceptor(ServerInstrumenter instrumenter) {
		return new FallbackInterceptor(instrumenter.server());
	}

	@Bean
	ServerChannel soapTraceServerChannel(SoapTraceProperties properties, Recorder recorder, Fields fields,
			ObjectProvider<SoapInspector<?>> inspectors, ObjectProvider<PendingReplies> pendingReplies) {
		return new ServerChannel(recorder, new Checks(fields, LazyBeans.all(inspectors)),
				properties.server().traceIdHeader(), pendingReplies.getIfAvailable());
	}

	@Bean
	ServerInventory soapTraceServerInventory(ServerInstrumenter instrumenter, ConfigurableListableBeanFactory beans) {
		return new ServerInventory(instrumenter, beans);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass({ Servlet.class, FrameworkServlet.class })
	static class Servlets {

		@Bean
		static ServletInstrumenter soapTraceServletInstrumenter(ServerInstrumenter server, ApplicationContext context) {
			return new ServletInstrumenter(server, context);
		}

		@Bean
		@Fallback
		@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
		FilterRegistrationBean<ChannelFilter> soapTraceChannelFilter(ServletInstrumenter servlets) {
			FilterRegistrationBean<ChannelFilter> registration = new FilterRegistrationBean<>(
					new ChannelFilter(servlets));
			registration.setOrder(ChannelFilter.ORDER);
			registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD, DispatcherType.ASYNC);
			return registration;
		}

	}

}
