package dev.soaptrace.autoconfigure;

import java.time.Clock;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.actuator.ActuatorAddress;
import dev.soaptrace.internal.actuator.SecretSanitizer;
import dev.soaptrace.internal.actuator.SoapOperationsEndpoint;
import dev.soaptrace.internal.actuator.SoapTracesEndpoint;
import dev.soaptrace.internal.actuator.SoapViewerEndpoint;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.history.OperationStatistics;
import dev.soaptrace.internal.inventory.Hooks;
import dev.soaptrace.internal.recording.CaptureSwitch;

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
@ConditionalOnBean(name = "soapTraceChannel")
public final class SoapTraceEndpointAutoConfiguration {

	SoapTraceEndpointAutoConfiguration() {
	}

	@Bean
	ActuatorAddress soapTraceActuatorAddress(Environment environment, ObjectProvider<PathMappedEndpoints> paths) {
		return new ActuatorAddress(environment, paths);
	}

	@Bean
	@Fallback
	SecretSanitizer soapTraceSanitizer(Channel soapTraceChannel, Hooks soapTraceHooks) {
		return new SecretSanitizer(soapTraceChannel.destinations(), soapTraceChannel.properties().history().jdbc(),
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
		return new OperationStatistics(
				(operation) -> soapTraceHooks.stacks.stream().anyMatch((stack) -> stack.declares(operation)),
				Clock.systemUTC());
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapOperationsEndpoint soapOperationsEndpoint(OperationStatistics soapTraceOperationStatistics,
			Channel soapTraceChannel, Hooks soapTraceHooks) {
		return new SoapOperationsEndpoint(soapTraceOperationStatistics, soapTraceChannel.masker(),
				soapTraceChannel.payload(), soapTraceHooks.stacks, soapTraceHooks.gaps, soapTraceChannel.instance());
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapViewerEndpoint soapViewerEndpoint(ObjectProvider<PathMappedEndpoints> paths) {
		return new SoapViewerEndpoint(paths);
	}

}
