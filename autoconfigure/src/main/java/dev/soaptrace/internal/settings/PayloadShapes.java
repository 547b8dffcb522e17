package dev.soaptrace.internal.settings;

import java.util.List;

import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;

/**
 * Refuses a list or a single value where {@code soaptrace.payload} has a map, and the
 * other way round. Boot would take a list's indexes for names, or fail without the right
 * form.
 */
final class PayloadShapes {

	private static final ConfigurationPropertyName PAYLOAD = ConfigurationPropertyName.of("soaptrace.payload");

	private PayloadShapes() {
	}

	/**
	 * Checks a property before it is bound.
	 */
	static void check(ConfigurationPropertyName name, Class<?> type, Iterable<ConfigurationPropertySource> sources) {
		if (!PAYLOAD.isAncestorOf(name) || type == List.class
				|| (name.isLastElementIndexed() && type == String.class)) {
			return;
		}
		ConfigurationPropertyName first = name.append("[0]");
		for (ConfigurationPropertySource source : sources) {
			ConfigurationProperty own = source.getConfigurationProperty(name);
			boolean isList = source.getConfigurationProperty(first) != null
					|| source.containsDescendantOf(first) == ConfigurationPropertyState.PRESENT;
			if (isList || (type != String.class && own != null && !own.getValue().toString().isBlank())) {
				throw new BadPropertyException(name.toString(), formOf(name, type),
						Origins.below(name, List.of(source)));
			}
		}
	}

	private static String formOf(ConfigurationPropertyName name, Class<?> type) {
		if (type == String.class) {
			return "it takes one selector, and no list. Write a rule for each";
		}
		return name.toString().startsWith(PAYLOAD + ".fields")
				? "write each field under a name, such as fields: {order: [orderId]}, and not as a list or a single value"
				: "write each rule under a name, such as failures: {declined: {when: Ack, is: [Failure]}}, and not as a list or a single value";
	}

}
