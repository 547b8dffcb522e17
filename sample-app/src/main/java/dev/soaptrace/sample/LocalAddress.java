package dev.soaptrace.sample;

import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/**
 * The address of this application, which calls itself over HTTP.
 */
@Component
record LocalAddress(Environment environment) {

	String of(String path) {
		return "http://127.0.0.1:" + this.environment.getRequiredProperty("local.server.port") + path;
	}

}
