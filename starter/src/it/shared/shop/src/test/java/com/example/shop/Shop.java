package com.example.shop;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

import com.jayway.jsonpath.DocumentContext;

import static com.example.shop.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * The running application, as its callers and operators see it.
 */
record Shop(Http http) {

	Shop(int port) {
		this(new Http(port));
	}

	HttpResponse<String> post(String envelope, String... headers) {
		return this.http.send("POST", "/ws/orders", "text/xml", envelope, headers);
	}

	HttpResponse<String> call(Caller caller, String payload) {
		return post(Soap.envelope("", payload), "traceparent", caller.traceparent());
	}

	/**
	 * Waits for the exchanges of a trace, since a server ends one after it has replied.
	 */
	Trace trace(String traceId, int size) {
		List<String> ids = eventually().until(() -> ids("traceId=" + traceId), (found) -> found.size() >= size);
		assertThat(ids).hasSize(size);
		return new Trace(ids.stream().map((id) -> new Exchange(this.http.json("/actuator/soaptraces/" + id))).toList());
	}

	List<String> ids(String query) {
		return this.http.json("/actuator/soaptraces?" + query).read("exchanges[*].id");
	}

	record Trace(List<Exchange> exchanges) {

		Exchange client(String operation) {
			return only("CLIENT", operation);
		}

		Exchange server(String operation) {
			return only("SERVER", operation);
		}

		private Exchange only(String side, String operation) {
			List<Exchange> found = this.exchanges.stream()
				.filter((exchange) -> side.equals(exchange.get("side"))
						&& Objects.equals(operation, exchange.get("operation")))
				.toList();
			assertThat(found).as("%s %s in %s", side, operation, this.exchanges).hasSize(1);
			return found.get(0);
		}

	}

	record Exchange(DocumentContext json) {

		/** The value at a dotted path, or {@code null}. */
		String get(String path) {
			Object value = this.json.json();
			for (String name : path.split("\\.")) {
				value = (value instanceof Map<?, ?> map) ? map.get(name) : null;
			}
			return Objects.toString(value, null);
		}

		List<String> requestHeader(String name) {
			Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
			headers.putAll(this.json.read("request.headers"));
			return headers.getOrDefault(name, List.of());
		}

		@Override
		public String toString() {
			return this.json.jsonString();
		}

	}

}
