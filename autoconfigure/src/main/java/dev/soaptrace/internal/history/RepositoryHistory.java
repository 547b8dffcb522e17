package dev.soaptrace.internal.history;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangePage;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;

/**
 * Reads the history in memory, or a repository of the application.
 *
 * @param repository the repository
 */
record RepositoryHistory(SoapExchangeRepository repository) implements History {

	/** The most exchanges that a repository is asked for, to make a chart of. */
	private static final int MAX_CHARTED = 100_000;

	@Override
	public Listing list(SoapExchangeQuery query) {
		// One more than is wanted tells whether there is a next page.
		SoapExchangePage page = this.repository.find(withLimit(query, query.limit() + 1L));
		List<SoapExchange> found = page.exchanges();
		List<SoapExchange> shown = found.subList(0, Math.min(query.limit(), found.size()));
		return new Listing(
				shown.stream()
					.map((exchange) -> new Entry(exchange, exchange.request() != null || exchange.response() != null))
					.toList(),
				(found.size() > shown.size() && !shown.isEmpty()) ? shown.get(shown.size() - 1).id() : null, null,
				page.total(), page.failures());
	}

	@Override
	public Chart chart(SoapExchangeQuery query, int steps) {
		return Chart.of(this.repository.find(withLimit(query, MAX_CHARTED)).exchanges(), query, Instant.now(), steps);
	}

	private static SoapExchangeQuery withLimit(SoapExchangeQuery query, long limit) {
		return query.toBuilder().limit((int) Math.min(limit, Integer.MAX_VALUE)).build();
	}

	@Override
	public Optional<SoapExchange> findById(String id) {
		return this.repository.findById(id);
	}

	@Override
	public void clear() {
		this.repository.clear();
	}

}
