package dev.soaptrace.internal.observation;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;

import org.springframework.core.Ordered;

/**
 * Gives Spring WS's own client timers the tag {@code client.name}. They have the same
 * names as ours, and Prometheus takes only one set of tag keys for a name. It runs first,
 * so that an application's filter can still remove the tag from both.
 */
public final class ClientNameFilter implements MeterFilter, Ordered {

	private static final Tag NO_NAME = Tag.of("client.name", "none");

	@Override
	public Meter.Id map(Meter.Id id) {
		return (id.getName().startsWith("soap.client.requests") && id.getTag(NO_NAME.getKey()) == null)
				? id.withTag(NO_NAME) : id;
	}

	@Override
	public int getOrder() {
		return HIGHEST_PRECEDENCE;
	}

}
