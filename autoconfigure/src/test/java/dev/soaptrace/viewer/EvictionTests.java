package dev.soaptrace.viewer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(Chromium.class)
class EvictionTests {

	@Test
	void oldFailuresOutliveNewerSuccesses(Page page) {
		try (App app = App.server(List.of(Shop.class), "soaptrace.history.capacity=8")) {
			SoapExchange failure = Calls.serve(app, "Fail", "");
			IntStream.range(0, 7).forEach((i) -> Calls.serve(app, "Echo", ""));
			page.open(app, "?paused=true");
			page.awaitRows(Calls.history(app));
			for (String operation : List.of("Echo", "Echo", "Fail", "Echo")) {
				callAndCatchUp(page, app, operation);
			}
			assertThat(page.rows()).endsWith(failure.id());
			callAndCatchUp(page, app, "Fail");
			callAndCatchUp(page, app, "Fail");
			assertThat(page.rows()).hasSize(8).doesNotContain(failure.id());
		}
	}

	@Test
	void listFollowsARepositoryThatDropsInItsOwnOrder(Page page) {
		try (App app = App.server(List.of(Shop.class, KeepsTheFirst.class))) {
			IntStream.range(0, 4).forEach((i) -> Calls.serve(app, "Echo", ""));
			page.open(app, "?paused=true");
			page.awaitRows(Calls.history(app));
			for (String operation : List.of("Echo", "Echo", "Fail", "Echo", "Echo")) {
				callAndCatchUp(page, app, operation);
			}
		}
	}

	private void callAndCatchUp(Page page, App app, String operation) {
		Calls.serve(app, operation, "");
		page.press("p", "p");
		page.awaitRows(Calls.history(app));
	}

	static class KeepsTheFirst implements SoapExchangeRepository {

		private final List<SoapExchange> exchanges = new ArrayList<>();

		@Override
		public synchronized void add(SoapExchange exchange) {
			this.exchanges.add(0, exchange);
			if (this.exchanges.size() > 4) {
				this.exchanges.remove(3);
			}
		}

		@Override
		public synchronized List<SoapExchange> findAll() {
			return List.copyOf(this.exchanges);
		}

		@Override
		public synchronized void clear() {
			this.exchanges.clear();
		}

	}

}
