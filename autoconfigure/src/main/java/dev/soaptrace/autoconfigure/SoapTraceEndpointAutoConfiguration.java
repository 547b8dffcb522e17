package dev.soaptrace.autoconfigure;

import java.time.Clock;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.actuator.ActuatorAddress;
import dev.soaptrace.internal.actuator.DestinationSanitizer;
import dev.soaptrace.internal.actuator.SoapOperationsEndpoint;
import dev.soaptrace.internal.actuator.SoapTracesEndpoint;
import dev.soaptrace.internal.actuator.SoapViewerEndpoint;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.endpoints.DeclaredOperations;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.history.OperationStatistics;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.settings.SoapTraceProperties;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/**
 * Auto-configuration for the actuator endpoints, where Boot's rules expose them.
 */
@AutoConfiguration(after = SoapTraceAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(Recorder.class)
public final class SoapTraceEndpointAutoConfiguration {

	SoapTraceEndpointAutoConfiguration() {
	}

	@Bean
	ActuatorAddress soapTraceActuatorAddress(Environment environment, ObjectProvider<PathMappedEndpoints> paths) {
		return new ActuatorAddress(environment, paths);
	}

	@Bean
	@Fallback
	DestinationSanitizer soapTraceDestinationSanitizer(Destinations destinations, ConfigurableEnvironment environment) {
		return new DestinationSanitizer(destinations, environment);
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapTracesEndpoint soapTracesEndpoint(SoapExchangeRepository history, CaptureSwitch capture) {
		return new SoapTracesEndpoint(history, capture);
	}

	@Bean
	@Order(0)
	@ConditionalOnAvailableEndpoint(value = SoapOperationsEndpoint.class, exposure = EndpointExposure.WEB)
	@Fallback
	OperationStatistics soapTraceOperationStatistics(DeclaredOperations declared) {
		return new OperationStatistics(declared::hasOperation, Clock.systemUTC());
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapOperationsEndpoint soapOperationsEndpoint(OperationStatistics statistics, SoapTraceProperties properties,
			Masker masker, DeclaredOperations declared, Gaps gaps, Instance instance,
			ConfigurableListableBeanFactory beans) {
		return new SoapOperationsEndpoint(statistics, properties, masker, declared, gaps, instance, beans);
	}

	@Bean
	@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
	SoapViewerEndpoint soapViewerEndpoint(ObjectProvider<PathMappedEndpoints> paths) {
		return new SoapViewerEndpoint(paths);
	}

}
