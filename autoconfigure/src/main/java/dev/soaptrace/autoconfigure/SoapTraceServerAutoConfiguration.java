package dev.soaptrace.autoconfigure;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.inspection.StartupInspection;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.server.DeclaredOperations;
import dev.soaptrace.internal.server.EndpointInspector;
import dev.soaptrace.internal.server.EndpointMethods;
import dev.soaptrace.internal.server.ServerChannel;
import dev.soaptrace.internal.server.ServerInstrumenter;
import dev.soaptrace.internal.server.ServletInstrumenter;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import jakarta.servlet.Servlet;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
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

	/** Mappings find it by type, but the application must not be injected with it. */
	@Bean(defaultCandidate = false)
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static EndpointInspector soapTraceEndpointInspector(ObjectProvider<ServerChannel> channel) {
		return new EndpointInspector(LazyBeans.one(channel));
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static EndpointMethods soapTraceEndpointMethods(ListableBeanFactory beans) {
		return new EndpointMethods(beans);
	}

	@Bean
	static ServerInstrumenter soapTraceServerInstrumenter(ObjectProvider<ServerChannel> channel,
			@Qualifier("soapTraceEndpointInspector") EndpointInspector inspector, DeclaredOperations declared,
			EndpointMethods methods) {
		return new ServerInstrumenter(LazyBeans.one(channel), inspector, declared, methods);
	}

	@Bean
	ServerChannel soapTraceServerChannel(SoapTraceProperties properties, Recorder recorder, Fields fields,
			ObjectProvider<SoapInspector<?>> inspectors, DeclaredOperations declared, EndpointMethods methods,
			ObjectProvider<PendingReplies> pendingReplies) {
		return new ServerChannel(recorder, fields, properties.server().traceIdHeader(), LazyBeans.all(inspectors),
				declared, methods, pendingReplies.getIfAvailable());
	}

	@Bean
	SmartInitializingSingleton soapTraceStartupInspection(ServerChannel channel) {
		return () -> StartupInspection.run(channel.inspectors().get(), channel.declared().refresh());
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass({ Servlet.class, FrameworkServlet.class })
	static class Servlets {

		@Bean
		static ServletInstrumenter soapTraceServletInstrumenter(ServerInstrumenter server) {
			return new ServletInstrumenter(server);
		}

	}

}
