package com.example.shop;

import javax.xml.transform.Source;

import dev.soaptrace.headers.CallHeaders;
import dev.soaptrace.headers.HeaderScope;
import dev.soaptrace.headers.SoapFields;
import org.slf4j.MDC;
import org.w3c.dom.Element;

import org.springframework.core.env.Environment;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.xml.transform.StringSource;

@Endpoint
public class OrderEndpoint {

	private final StockClient stock;

	private final Environment environment;

	OrderEndpoint(StockClient stock, Environment environment) {
		this.stock = stock;
		this.environment = environment;
	}

	/** Replies with what its thread holds after it has waited for a call of its own. */
	@PayloadRoot(namespace = "urn:shop", localPart = "Order")
	@ResponsePayload
	public Source order(@RequestPayload Element request) {
		String item = request.getAttribute("item");
		String shelf;
		try (HeaderScope scope = CallHeaders.none().transport("X-Item", item).open()) {
			this.stock.reserve(stockUri(), item);
			shelf = scope.replyTransportHeader("X-Shelf").orElse(null);
		}
		return new StringSource("<Ordered xmlns='urn:shop'>shelf=%s field=%s mdc=%s/%s/%s thread=%s</Ordered>"
			.formatted(shelf, SoapFields.get("tenant").orElse(null), MDC.get("tenant"), MDC.get("traceId"),
					MDC.get("spanId"), Thread.currentThread()));
	}

	@PayloadRoot(namespace = "urn:shop", localPart = "Backorder")
	public void backorder(@RequestPayload Element request) {
		this.stock.restockLater(stockUri(), request.getAttribute("item"));
	}

	private String stockUri() {
		return this.environment.resolveRequiredPlaceholders("http://127.0.0.1:${local.server.port}/ws/stock");
	}

}
