package dev.soaptrace.autoconfigure;

import java.time.Clock;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.actuator.ActuatorAddress;
import dev.soaptrace.internal.actuator.SecretSanitizer;
import dev.soaptrace.internal.actuator.SoapOperationsEndpoint;
import dev.soaptrace.internal.actuator.SoapTracesEndpoint;
import dev.soaptrace.internal.actuator.SoapViewerEndpoint;
import dev.soaptrace.internal.history.OperationStatistics;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/**
 * Auto-configuration for the actuator endpoints, where Boot's rules expose them.
 */
@AutoConfiguration(after = SoapTraceAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(name = "soapTraceCore")
public final class SoapTraceEndpointAutoConfiguration {

	SoapTraceEndpointAutoConfiguration() {
	}

	@Bean
	ActuatorAddress soapTraceActuatorAddress(Environment environment, ObjectProvider<PathMappedEndpoints> paths) {
		return new ActuatorAddress(environment, paths);
	}

	@Bean
	@Fallback
	SecretSanitizer soapTraceSanitizer(Core soapTraceCore, Hooks soapTraceHooks) {
		return new SecretSanitizer(soapTraceCore.destinations, soapTraceCore.properties.history().jdbc(),
				soapTraceHooks.context.getEnvironment());
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapTracesEndpoint soapTracesEndpoint(SoapExchangeRepository history, CaptureSwitch soapTraceCaptureSwitch) {
		return new SoapTracesEndpoint(history, soapTraceCaptureSwitch);
	}

	@Bean
	@Order(0)
	@ConditionalOnAvailableEndpoint(value = SoapOperationsEndpoint.class, exposure = EndpointExposure.WEB)
	@Fallback
	OperationStatistics soapTraceOperationStatistics(Hooks soapTraceHooks) {
		return new OperationStatistics(soapTraceHooks.declared::hasOperation, Clock.systemUTC());
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapOperationsEndpoint soapOperationsEndpoint(OperationStatistics soapTraceOperationStatistics, Core soapTraceCore,
			Hooks soapTraceHooks, Instance soapTraceInstance) {
		return new SoapOperationsEndpoint(soapTraceOperationStatistics, soapTraceCore.properties, soapTraceCore.masker,
				soapTraceHooks.declared, soapTraceHooks.gaps, soapTraceInstance, soapTraceHooks.beans);
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapViewerEndpoint soapViewerEndpoint(ObjectProvider<PathMappedEndpoints> paths) {
		return new SoapViewerEndpoint(paths);
	}

}
