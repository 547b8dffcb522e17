package dev.soaptrace.internal.headers;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.util.AntPathMatcher;
import org.springframework.util.Assert;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * The {@code uri} of a destination. It compares parsed parts, never a prefix of the text,
 * so that a key for one host cannot go to another whose name merely begins alike.
 */
final class UriPattern {

	private static final Pattern HIERARCHICAL = Pattern
		.compile("([A-Za-z][A-Za-z0-9+.-]*)://([^/?#@:*\\s\\[]+|\\[[0-9A-Fa-f:.]+])(?::(\\d{1,5}|\\*))?(/[^?#\\s]*)?");

	private static final Pattern OPAQUE = Pattern
		.compile("(?!(?i:https?):)([A-Za-z][A-Za-z0-9+.-]*):(/?[^/?#\\s][^?#\\s]*)");

	private static final AntPathMatcher paths = new AntPathMatcher();

	private final String scheme;

	private final @Nullable String host;

	private final String port;

	private final String path;

	private UriPattern(String scheme, @Nullable String host, String port, String path) {
		this.scheme = scheme;
		this.host = host;
		this.port = port;
		this.path = path;
	}

	static UriPattern parse(String pattern) {
		Matcher parts = HIERARCHICAL.matcher(pattern.strip());
		if (parts.matches()) {
			String path = parts.group(4);
			return new UriPattern(parts.group(1), parts.group(2), portOrDefault(parts.group(3), parts.group(1)),
					(path != null) ? StringUtils.uriDecode(path, StandardCharsets.UTF_8) : "/**");
		}
		parts = OPAQUE.matcher(pattern.strip());
		Assert.isTrue(parts.matches(),
				"it must look like 'https://host:port/path/**' or 'jms:queue', without user info or query, and with '*' only in the port or the path");
		return new UriPattern(parts.group(1), null, "", parts.group(2));
	}

	private static String portOrDefault(@Nullable String port, String scheme) {
		if (StringUtils.hasLength(port)) {
			return port;
		}
		return switch (scheme.toLowerCase(Locale.ROOT)) {
			case "http" -> "80";
			case "https" -> "443";
			default -> "";
		};
	}

	boolean matches(URI uri) {
		if (!this.scheme.equalsIgnoreCase(uri.getScheme())) {
			return false;
		}
		Address address = Address.of(uri);
		if (this.host == null) {
			return Address.isNameOnly(uri) && PatternMatchUtils.simpleMatch(this.path, address.host());
		}
		return !Address.isNameOnly(uri) && this.host.equalsIgnoreCase(address.host())
				&& ("*".equals(this.port) || this.port.equals(portOrDefault(address.port(), this.scheme)))
				&& paths.match(this.path,
						StringUtils.hasLength(uri.getPath()) ? StringUtils.cleanPath(uri.getPath()) : "/");
	}

	/**
	 * Higher for a pattern that says more.
	 */
	int specificity() {
		return 2 * this.path.replace("*", "").length() + ("*".equals(this.port) ? 0 : 1);
	}

}
