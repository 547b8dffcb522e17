package dev.soaptrace.jaxws.bank;

import java.util.List;
import java.util.function.Function;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * The same clients and endpoint, for a class path that lacks soaptrace.
 */
@EnableAutoConfiguration
public class Untraced implements Function<List<String>, String> {

	private static ConfigurableApplicationContext server;

	@Override
	public String apply(List<String> command) {
		Assert.state(
				!ClassUtils.isPresent("dev.soaptrace.exchange.SoapExchange", null) && Untraced.class
					.getResource("/META-INF/services/com.sun.xml.ws.api.pipe.TransportTubeFactory") == null,
				"soaptrace must be absent");
		if ("start".equals(command.get(0))) {
			// A JVM takes only one, and the tests' own Tomcat may have set it.
			org.apache.catalina.webresources.TomcatURLStreamHandlerFactory.disable();
			server = new SpringApplicationBuilder(Untraced.class, CxfBank.class).registerShutdownHook(false)
				.properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate",
						"spring.main.banner-mode=off", "logging.level.root=warn", "spring.webservices.path=/ws",
						"management.tracing.export.enabled=false")
				.run();
			return server.getEnvironment().getProperty("local.server.port");
		}
		if ("stop".equals(command.get(0))) {
			server.close();
			return "";
		}
		return Calls.valueOf(command.get(0)).outcome(JaxWsStack.valueOf(command.get(1)), command.get(2));
	}

}
