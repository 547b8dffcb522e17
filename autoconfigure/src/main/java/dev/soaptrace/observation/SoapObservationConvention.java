package dev.soaptrace.observation;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationConvention;

/**
 * Names and tags SOAP observations. Declare a bean to replace
 * {@link DefaultSoapObservationConvention}; override {@link #supportsContext} to replace
 * it on one side. Where it throws, or gives no name, the default is used.
 */
public interface SoapObservationConvention extends ObservationConvention<SoapObservationContext> {

	@Override
	default boolean supportsContext(Observation.Context context) {
		return context instanceof SoapObservationContext;
	}

}
