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

/**
 * The configured destinations.
 */
public final class Destinations {

	private final List<Destination> destinations;

	private final Propagation propagation;

	public Destinations(Map<String, DestinationProperties> properties, Propagation propagation, Fields fields) {
		this.destinations = properties.entrySet()
			.stream()
			.map((entry) -> Destination.of(entry.getKey(), entry.getValue(), fields))
			.sorted(Comparator.comparingInt((destination) -> -destination.uri().specificity()))
			.toList();
		this.propagation = propagation;
	}

	/**
	 * The destinations that match any address of a call, the most specific first.
	 */
	List<Destination> matching(List<URI> addresses) {
		return this.destinations.isEmpty() ? List.of()
				: this.destinations.stream()
					.filter((destination) -> addresses.stream().anyMatch(destination.uri()::matches))
					.toList();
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
	 * The name of the most specific destination of a call, or else the host or queue that
	 * the application named.
	 */
	public String partnerAt(List<URI> addresses) {
		List<Destination> matching = matching(addresses);
		return matching.isEmpty() ? Address.of(addresses.get(0)).name() : matching.get(0).name();
	}

	public Propagation propagationTo(List<URI> addresses) {
		for (Destination destination : matching(addresses)) {
			if (destination.propagation() != null) {
				return destination.propagation();
			}
		}
		return this.propagation;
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
				properties.patterns(), properties.keys());
	}

}
