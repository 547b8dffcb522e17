package dev.soaptrace.transparency;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Server;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.testing.ThreadProbe;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Runs the same application with the starter off and with all of it on, and compares what
 * has nothing to do with SOAP: its REST replies, its SQL and its log lines. The history
 * shares the application's one connection.
 */
@ExtendWith(OutputCaptureExtension.class)
class ApplicationTransparencyTests {

	@Test
	void restSqlAndLogLinesAreTheSame(CapturedOutput output) {
		List<String> off = run(false, output);
		assertThat(String.join("\n", off)).contains("4711", "search_path=shop", "Order 4711 is read",
				"An order has come", "\"status\":500");
		assertThat(run(true, output)).containsExactlyElementsOf(off);
	}

	/** Boot hands the format to the logging system as a system property. */
	@AfterEach
	void forgetTheFormat() {
		System.clearProperty("CONSOLE_LOG_STRUCTURED_FORMAT");
	}

	private static List<String> run(boolean enabled, CapturedOutput output) {
		String url = Server.POSTGRESQL.newDatabase();
		Server.sql(url).execute("CREATE SCHEMA shop; CREATE TABLE shop.orders AS SELECT 4711 AS id");
		List<String> seen = new ArrayList<>();
		int start = output.getOut().length();
		try (App app = App.server(List.of(Orders.class, OrderController.class, ThreadProbe.OnRequests.class),
				"soaptrace.enabled=" + enabled, App.with("jdbc"), "spring.application.name=shop",
				"spring.datasource.url=" + url, "spring.datasource.hikari.maximum-pool-size=1",
				"spring.datasource.hikari.auto-commit=false", "spring.datasource.hikari.schema=shop",
				"spring.datasource.hikari.transaction-isolation=TRANSACTION_REPEATABLE_READ",
				"logging.structured.format.console=ecs", "soaptrace.history.store=jdbc",
				"soaptrace.history.jdbc.initialize-schema=always", "soaptrace.messages.capture=all",
				"soaptrace.logging.level=all", "soaptrace.server.trace-id-header=X-Trace-Id",
				"soaptrace.server.fields.service.transport-header=X-Service")) {
			for (int round = 1; round <= 2; round++) {
				for (HttpMessage reply : List.of(app.get("/orders", "X-Service: billing"),
						app.post("/orders", Stack.SAAJ_11, "<order/>"), app.get("/broken"))) {
					seen.add(reply.comparable().replaceAll("\"timestamp\":\"[^\"]*\"", ""));
				}
				seen.add(ThreadProbe.OnRequests.next(app).toString());
				app.post(Soap.envelope(Soap.payload("Order", "")), "X-Service: billing");
				int calls = round;
				await().until(() -> !enabled || app.bean(SoapExchangeRepository.class).findAll().size() == calls);
			}
		}
		output.getOut()
			.substring(start)
			.lines()
			.filter((line) -> line.contains("\"logger\":\"shop\""))
			.forEach((line) -> {
				ObjectNode event = (ObjectNode) JsonMapper.shared().readTree(line);
				// The field is the one thing that was asked for.
				event.remove(List.of("@timestamp", "process", "soap_service"));
				seen.add(event.toString().replaceAll("\"[0-9a-f]{16,32}\"", "id"));
			});
		return seen;
	}

	@Endpoint
	record Orders(JdbcTemplate sql) {

		@PayloadRoot(namespace = Soap.NS, localPart = "Order")
		void order() {
			LoggerFactory.getLogger("shop").warn("An order has come");
		}

		/** It commits, as an application without auto-commit does. */
		String read() {
			return this.sql.execute((ConnectionCallback<String>) (connection) -> {
				JdbcTemplate same = new JdbcTemplate(
						new org.springframework.jdbc.datasource.SingleConnectionDataSource(connection, true));
				int id = same.queryForObject("SELECT id FROM orders", Integer.class);
				List<String> session = same.queryForList("SELECT name || '=' || setting FROM pg_settings",
						String.class);
				connection.commit();
				LoggerFactory.getLogger("shop").warn("Order {} is read", id);
				return id + " " + connection.getAutoCommit() + " " + connection.getNetworkTimeout() + " "
						+ connection.isReadOnly() + " " + session;
			});
		}

	}

	@RestController
	@RequestScope
	static class OrderController {

		private final Orders orders;

		OrderController(Orders orders) {
			this.orders = orders;
		}

		@GetMapping("/orders")
		String read() {
			return this.orders.read();
		}

		@PostMapping("/orders")
		String write(@RequestBody String body, HttpServletRequest request, HttpServletResponse response) {
			return body + request.getClass() + response.getClass()
					+ Collections.list(request.getAttributeNames()).stream().sorted().toList();
		}

		@GetMapping("/broken")
		String broken() {
			throw new IllegalStateException("Broken");
		}

	}

}
