package dev.soaptrace.internal.actuator;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Where the actuator listens, once the application has started.
 */
public final class ActuatorAddress {

	private final Environment environment;

	private final ObjectProvider<PathMappedEndpoints> paths;

	public ActuatorAddress(Environment environment, ObjectProvider<PathMappedEndpoints> paths) {
		this.environment = environment;
		this.paths = paths;
	}

	/**
	 * The URL of an endpoint, or only its path where the port is not known.
	 * @return the address, or {@code null} if the endpoint is not exposed
	 */
	public @Nullable String of(String endpoint) {
		PathMappedEndpoints mapped = this.paths.getIfAvailable();
		String path = (mapped != null && !property("management.server.port").startsWith("-"))
				? mapped.getPath(EndpointId.of(endpoint)) : null;
		String port = property(hasOwnPort() ? "local.management.port" : "local.server.port");
		if (path == null || port.isEmpty()) {
			return path;
		}
		String base = hasOwnPort() ? property("management.server.base-path")
				: StringUtils.trimTrailingCharacter(property("server.servlet.context-path"), '/')
						+ property("spring.mvc.servlet.path");
		return (isSecure() ? "https://" : "http://") + host() + ":" + port
				+ StringUtils.trimTrailingCharacter(base, '/') + path;
	}

	/**
	 * Whether whoever reaches the application's own port from outside reaches the
	 * actuator.
	 */
	public boolean isPublic() {
		try {
			return !hasOwnPort() && (address().isEmpty() || !InetAddress.getByName(address()).isLoopbackAddress());
		}
		catch (UnknownHostException ex) {
			return true;
		}
	}

	private boolean hasOwnPort() {
		String port = property("local.management.port");
		return !port.isEmpty() && !port.equals(property("local.server.port"));
	}

	private String address() {
		return property(hasOwnPort() ? "management.server.address" : "server.address");
	}

	private String host() {
		String address = address();
		if (address.matches("[0.:]*")) {
			return "localhost";
		}
		return (address.contains(":") && !address.startsWith("[")) ? "[" + address + "]" : address;
	}

	/** A management port without settings of its own takes those of the server. */
	private boolean isSecure() {
		for (String prefix : hasOwnPort() ? List.of("management.server.ssl.", "server.ssl.") : List.of("server.ssl.")) {
			if (Stream.of("enabled", "bundle", "key-store", "certificate")
				.anyMatch((name) -> this.environment.containsProperty(prefix + name))) {
				return this.environment.getProperty(prefix + "enabled", Boolean.class, true);
			}
		}
		return false;
	}

	private String property(String name) {
		return this.environment.getProperty(name, "").strip();
	}

}
