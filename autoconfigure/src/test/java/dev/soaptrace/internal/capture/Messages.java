package dev.soaptrace.internal.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

import org.springframework.util.function.ThrowingConsumer;
import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.soap.axiom.AxiomSoapMessageFactory;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.transport.TransportInputStream;
import org.springframework.ws.transport.TransportOutputStream;

/**
 * Real SAAJ and Axiom messages, and their form on the wire.
 */
public final class Messages {

	private Messages() {
	}

	static SaajSoapMessageFactory saaj() {
		SaajSoapMessageFactory factory = new SaajSoapMessageFactory();
		factory.afterPropertiesSet();
		return factory;
	}

	static AxiomSoapMessageFactory axiom(boolean payloadCaching) {
		AxiomSoapMessageFactory factory = new AxiomSoapMessageFactory();
		factory.setPayloadCaching(payloadCaching);
		ThrowingConsumer.of(AxiomSoapMessageFactory::afterPropertiesSet).accept(factory);
		return factory;
	}

	public static WebServiceMessage receive(WebServiceMessageFactory factory, String type, InputStream body)
			throws IOException {
		return factory.createWebServiceMessage(new TransportInputStream() {

			@Override
			protected InputStream createInputStream() {
				return body;
			}

			@Override
			public Iterator<String> getHeaderNames() {
				return List.of("Content-Type").iterator();
			}

			@Override
			public Iterator<String> getHeaders(String name) {
				return name.equals("Content-Type") ? List.of(type).iterator() : Collections.emptyIterator();
			}

		});
	}

	static Wire send(WebServiceMessage message) throws IOException {
		Map<String, String> headers = new HashMap<>();
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		message.writeTo(new TransportOutputStream() {

			@Override
			public void addHeader(String name, String value) {
				headers.put(name, value);
			}

			@Override
			protected OutputStream createOutputStream() {
				return body;
			}

		});
		return new Wire(headers.get("Content-Type"), body.toByteArray());
	}

	record Wire(String contentType, byte[] body) {
	}

}
