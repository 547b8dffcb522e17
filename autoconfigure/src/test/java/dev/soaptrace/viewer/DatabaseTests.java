package dev.soaptrace.viewer;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Shop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The viewer on a history in a database.
 */
@ExtendWith(Chromium.class)
class DatabaseTests {

	private final String url = Server.H2.newDatabase();

	private App start(String application, String... properties) {
		return App.server(List.of(Shop.class),
				StringUtils.concatenateStringArrays(properties,
						new String[] { "soaptrace.history.store=jdbc", "soaptrace.history.jdbc.url=" + this.url,
								"spring.application.name=" + application,
								"soaptrace.history.instance=" + application + "-1" }));
	}

	@Test
	void waterfallSpansApplicationsAndAClickFiltersByInstance(Page page) {
		try (App shop = start("shop", "soaptrace.history.jdbc.other-applications=stock"); App stock = start("stock")) {
			SoapExchange call = Calls.make(shop, stock.uri("/ws"), "Echo", "");
			page.open(shop, "");
			Page.eventually(() -> assertThat(page.texts(".row [data-filter=instance]"))
				.containsExactlyInAnyOrder("shop-1", "stock-1"));
			page.click(".row[data-id='" + call.id() + "'] [data-filter=instance]");
			page.awaitRows(call);
			page.click(".row .operation");
			Page.eventually(() -> assertThat(page.texts(".span .label")).hasSize(2)
				.last()
				.asString()
				.contains("Server", "stock"));
			page.click("#tab-operations");
			assertThat(page.text("#scope")).contains("one instance only: shop-1");
		}
	}

	@Test
	void pageSaysWhenTheStoreIsBehindOrDown(Page page) throws SQLException {
		JdbcTemplate sql = Server.sql(this.url);
		try (App app = start("shop")) {
			SoapExchange exchange = SoapExchange.builder("late", Instant.now().minusSeconds(90), Side.CLIENT).build();
			try (Connection lock = sql.getDataSource().getConnection()) {
				lock.setAutoCommit(false);
				lock.createStatement().execute("SELECT * FROM soaptrace_store FOR UPDATE");
				app.bean(SoapExchangeRepository.class).add(exchange);
				page.open(app, "");
				assertThat(page.text("[data-notice=store-behind]")).contains("1 min", "1 exchange");
			}
			page.awaitRows(exchange);
			sql.execute("ALTER TABLE soaptrace_exchange ADD CONSTRAINT no_room CHECK (seq < 2)");
			SoapExchange held = Calls.serve(app, "Echo", "");
			assertThat(page.text("[data-notice=store-down]")).contains("holds back 1 exchange");
			sql.execute("ALTER TABLE soaptrace_exchange DROP CONSTRAINT no_room");
			sql.execute("UPDATE soaptrace_store SET version = 2");
			assertThat(page.text("[data-notice=unavailable]")).contains("Upgrade soaptrace");
			sql.execute("UPDATE soaptrace_store SET version = 1");
			page.awaitRows(held, exchange);
			Page.eventually(() -> assertThat(page.texts(".notice")).isEmpty());
		}
	}

}
