package com.example.shop;

import org.springframework.ws.client.core.WebServiceMessageCallback;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.xml.transform.StringResult;
import org.springframework.xml.transform.StringSource;

final class Soap {

	private Soap() {
	}

	static String payload(String operation, String item) {
		return "<%s xmlns='urn:shop' item='%s'/>".formatted(operation, item);
	}

	static String envelope(String headers, String payload) {
		return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Header>%s</s:Header><s:Body>%s</s:Body></s:Envelope>"
			.formatted(headers, payload);
	}

	/** Sends a payload, and returns that of the reply. */
	static String call(WebServiceTemplate template, String uri, String payload) {
		return call(template, uri, payload, null);
	}

	static String call(WebServiceTemplate template, String uri, String payload, WebServiceMessageCallback callback) {
		StringResult reply = new StringResult();
		template.sendSourceAndReceiveToResult(uri, new StringSource(payload), callback, reply);
		return reply.toString();
	}

}
