package com.example.shop;

import javax.xml.transform.Source;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Component;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.xml.transform.StringResult;
import org.springframework.xml.transform.StringSource;

@Component
public class StockClient {

	private final WebServiceTemplate template;

	StockClient(WebServiceTemplateBuilder builder) {
		this.template = builder.build();
	}

	public WebServiceTemplate template() {
		return this.template;
	}

	public String reserve(String uri, String item) {
		StringResult reply = new StringResult();
		this.template.sendSourceAndReceiveToResult(uri, payload("Reserve", item), reply);
		return reply.toString();
	}

	@Async
	public void restockLater(String uri, String item) {
		this.template.sendSourceAndReceiveToResult(uri, payload("Restock", item), new StringResult());
	}

	private static Source payload(String operation, String item) {
		return new StringSource("<%s xmlns='urn:shop' item='%s'/>".formatted(operation, item));
	}

}
