package dev.soaptrace.internal.headers;

import java.net.URI;
import java.util.List;

import dev.soaptrace.internal.settings.Propagation;

/**
 * What the destinations say of one call.
 */
public final class Route {

	private final List<Destination> matching;

	private final String partner;

	private final Propagation propagation;

	/**
	 * Creates a route.
	 * @param matching its destinations, the most specific first
	 * @param named the address that the application named
	 * @param standard the propagation where no destination has one
	 */
	Route(List<Destination> matching, URI named, Propagation standard) {
		this.matching = matching;
		this.partner = matching.isEmpty() ? Address.of(named).name() : matching.get(0).name();
		Propagation chosen = null;
		for (int i = 0; i < matching.size() && chosen == null; i++) {
			chosen = matching.get(i).propagation();
		}
		this.propagation = (chosen != null) ? chosen : standard;
	}

	/**
	 * The name of its most specific destination, or else the host or queue.
	 */
	public String partner() {
		return this.partner;
	}

	public Propagation propagation() {
		return this.propagation;
	}

	/**
	 * Gathers the forwarded fields and the fixed headers.
	 */
	public HeaderPlan headers() {
		return HeaderPlan.ofDestinations(this.matching);
	}

}
