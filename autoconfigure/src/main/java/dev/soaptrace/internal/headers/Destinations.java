package dev.soaptrace.internal.headers;

import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.settings.DestinationProperties;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.Propagation;
import org.jspecify.annotations.Nullable;

/**
 * The configured destinations.
 */
public final class Destinations {

	private final List<Destination> destinations;

	private final Propagation propagation;

	/** A port of JAX-WS names the very same address for call after call. */
	private volatile @Nullable Last last;

	public Destinations(Map<String, DestinationProperties> properties, Propagation propagation, Fields fields) {
		this.destinations = properties.entrySet()
			.stream()
			.map((entry) -> Destination.of(entry.getKey(), entry.getValue(), fields))
			.sorted(Comparator.comparingInt((destination) -> -destination.uri().specificity()))
			.toList();
		this.propagation = propagation;
	}

	/**
	 * Matches the addresses of a call.
	 * @param chosen the one that a balancing sender took in place of the named one
	 */
	public Route routeTo(URI named, @Nullable URI chosen) {
		Last known = this.last;
		if (known != null && known.uri() == named && chosen == null) {
			return known.route();
		}
		List<Destination> matching = new ArrayList<>(0);
		for (Destination destination : this.destinations) {
			if (destination.uri().matches(named) || (chosen != null && destination.uri().matches(chosen))) {
				matching.add(destination);
			}
		}
		Route route = new Route(matching, named, this.propagation);
		if (chosen == null) {
			this.last = new Last(named, route);
		}
		return route;
	}

	/**
	 * The values in all fixed headers.
	 */
	public List<String> fixedValues() {
		List<String> values = new ArrayList<>();
		for (Destination destination : this.destinations) {
			values.addAll(destination.transport().values());
			destination.soap().forEach((block) -> values.addAll(block.values()));
		}
		return values;
	}

	/**
	 * The application's masking rules, and with them the names of the fixed headers.
	 */
	public MaskingProperties masking(MaskingProperties properties) {
		List<String> elements = new ArrayList<>(properties.elements());
		List<String> headers = new ArrayList<>(properties.headers());
		for (Destination destination : this.destinations) {
			destination.soap().forEach((block) -> elements.add(block.name().toString()));
			destination.transport()
				.keySet()
				.forEach((name) -> headers.addAll(List.of(name, TransportHeaders.jmsName(name))));
		}
		return new MaskingProperties(properties.mode(), properties.keep(), elements, properties.attributes(), headers,
				properties.patterns(), properties.keys(), properties.reasons());
	}

	private record Last(URI uri, Route route) {
	}

}
