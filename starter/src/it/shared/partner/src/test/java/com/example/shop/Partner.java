package com.example.shop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * An HTTP server on loopback that keeps what it receives, and always gives one answer.
 */
final class Partner implements AutoCloseable {

	private final List<Received> received = new CopyOnWriteArrayList<>();

	private final HttpServer server;

	Partner(int status, String contentType, String answer) {
		try {
			this.server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		byte[] bytes = answer.getBytes(StandardCharsets.UTF_8);
		this.server.createContext("/", (exchange) -> {
			try (exchange) {
				this.received.add(new Received(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(),
						exchange.getRequestBody().readAllBytes()));
				exchange.getResponseHeaders().set("Content-Type", contentType);
				exchange.sendResponseHeaders(status, (bytes.length > 0) ? bytes.length : -1);
				exchange.getResponseBody().write(bytes);
			}
		});
		this.server.start();
	}

	static Partner replying(String payload) {
		return new Partner(200, "text/xml", Soap.envelope("", payload));
	}

	String uri(String path) {
		return "http://127.0.0.1:" + this.server.getAddress().getPort() + path;
	}

	List<Received> received() {
		return this.received;
	}

	Received only() {
		assertThat(this.received).hasSize(1);
		return this.received.get(0);
	}

	@Override
	public void close() {
		this.server.stop(0);
	}

	record Received(String path, Headers headers, byte[] body) {

		String text() {
			return new String(this.body, StandardCharsets.UTF_8);
		}

	}

}
