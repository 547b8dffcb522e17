package dev.soaptrace.internal.headers;

import java.net.URI;
import java.util.Locale;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * Where a URI leads, without its user info and its parameters.
 *
 * @param uri the URI
 * @param host its host, or what stands for one in {@code jms:orders}
 * @param port its port, if it names one
 */
record Address(URI uri, String host, @Nullable String port) {

	/**
	 * Whether a URI has a name in place of a host and a path, as {@code jms:orders} and
	 * {@code jms:/queue/orders} do.
	 */
	static boolean isNameOnly(URI uri) {
		return uri.isOpaque() || (uri.isAbsolute() && uri.getRawAuthority() == null
				&& !uri.getRawSchemeSpecificPart().startsWith("//"));
	}

	static Address of(URI uri) {
		if (isNameOnly(uri)) {
			return new Address(uri, uri.getSchemeSpecificPart().split("\\?", -1)[0], null);
		}
		// URI.getHost() is null for a name with an underscore, which HTTP clients accept.
		String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
		String address = authority.substring(authority.lastIndexOf('@') + 1);
		int colon = address.lastIndexOf(':');
		return (colon > address.lastIndexOf(']'))
				? new Address(uri, address.substring(0, colon), address.substring(colon + 1))
				: new Address(uri, address, null);
	}

	/**
	 * The queue or the host. Of a mail address it is the host, too.
	 */
	String name() {
		String name = this.host.substring(this.host.lastIndexOf('@') + 1);
		if (name.isEmpty()) {
			return "none";
		}
		return isNameOnly(this.uri) ? name : name.replace("[", "").replace("]", "").toLowerCase(Locale.ROOT);
	}

}
