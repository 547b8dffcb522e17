package com.example.shop;

import javax.xml.transform.Source;

import org.w3c.dom.Element;

import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.xml.transform.StringSource;

@Endpoint
public class StockEndpoint {

	@PayloadRoot(namespace = "urn:shop", localPart = "Reserve")
	@ResponsePayload
	public Source reserve(@RequestPayload Element request) {
		String item = request.getAttribute("item");
		if ("unicorn".equals(item)) {
			throw new IllegalStateException("Out of stock");
		}
		return new StringSource("<Reserved xmlns='urn:shop' item='%s'/>".formatted(item));
	}

	@PayloadRoot(namespace = "urn:shop", localPart = "Restock")
	public void restock(@RequestPayload Element request) {
	}

}
