package dev.soaptrace.internal.inspection;

import java.util.List;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapInspector;

import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * Lets the inspectors look over the endpoints, and stop the start.
 */
public final class StartupInspection {

	private StartupInspection() {
	}

	public static void run(List<SoapInspector<?>> inspectors, List<EndpointOperation> operations) {
		for (EndpointOperation operation : operations) {
			Inspection.namedBy(operation)
				.forEach((type) -> Assert.state(inspectors.stream().anyMatch(type::isInstance), () -> "@InspectedBy on "
						+ operation.endpointType().getName() + " names " + type.getName() + ", which is not a bean"));
		}
		for (SoapInspector<?> inspector : inspectors) {
			try {
				inspector.validate(operations);
			}
			catch (Exception ex) {
				throw new IllegalStateException(
						ClassUtils.getUserClass(inspector).getName() + " stopped the start: " + ex.getMessage(), ex);
			}
		}
	}

}
