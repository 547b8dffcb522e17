package dev.soaptrace.autoconfigure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.inspection.SoapInspector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;

/**
 * Warns when a switch also switches off what may be a security check. It is a listener of
 * the application as well, because {@code soaptrace.enabled=false} leaves no bean.
 */
final class SwitchedOffWarning implements ApplicationListener<ApplicationStartedEvent> {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private static final String ENABLED = "soaptrace.enabled";

	@Override
	public void onApplicationEvent(ApplicationStartedEvent event) {
		ApplicationContext context = event.getApplicationContext();
		if (!ConditionalOnSwitch.OnSwitch.isOn(context.getEnvironment(), ENABLED)) {
			warn(context, ENABLED, List.of("soaptrace.destinations", "soaptrace.server.fields"),
					List.of(CallHeadersProvider.class, SoapInspector.class));
		}
	}

	static void check(ApplicationContext context) {
		warn(context, "soaptrace.client.enabled", List.of("soaptrace.destinations"),
				List.of(CallHeadersProvider.class, SoapInspector.class));
		warn(context, "soaptrace.server.enabled", List.of("soaptrace.server.fields"), List.of(SoapInspector.class));
	}

	private static void warn(ApplicationContext context, String property, List<String> maps, List<Class<?>> types) {
		if (ConditionalOnSwitch.OnSwitch.isOn(context.getEnvironment(), property)) {
			return;
		}
		Binder binder = Binder.get(context.getEnvironment());
		List<String> lost = new ArrayList<>();
		for (String map : maps) {
			binder.bind(map, Bindable.mapOf(String.class, Object.class))
				.ifBound((entries) -> entries.keySet().forEach((name) -> lost.add(map + "." + name)));
		}
		for (Class<?> type : types) {
			Arrays.stream(context.getBeanNamesForType(type, true, false))
				.forEach((name) -> lost.add(type.getSimpleName() + " '" + name + "'"));
		}
		if (!lost.isEmpty()) {
			logger.warn("{} is false, which also switches off these headers, fields and inspectors: {}", property,
					String.join(", ", lost));
		}
	}

}
