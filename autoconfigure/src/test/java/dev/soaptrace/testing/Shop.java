package dev.soaptrace.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;

import jakarta.xml.soap.SOAPException;
import org.slf4j.MDC;
import org.w3c.dom.Element;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.saaj.SaajSoapMessage;
import org.springframework.ws.soap.server.endpoint.annotation.SoapAction;
import org.springframework.xml.transform.StringSource;

/**
 * The endpoint of the test applications.
 */
@Endpoint
public class Shop {

	/** What the endpoint saw on its thread, call by call. */
	public final List<Map<String, String>> mdc = new CopyOnWriteArrayList<>();

	private static Source reply(String content) {
		return new StringSource(Soap.payload("Done", content));
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "Echo")
	@ResponsePayload
	public Source echo(@RequestPayload Element request) {
		this.mdc.add(Objects.requireNonNullElse(MDC.getCopyOfContextMap(), Map.of()));
		return new DOMSource(request);
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "Notify")
	public void notify(@RequestPayload Element request) {
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "Fail")
	@ResponsePayload
	public Source fail(@RequestPayload Element request) {
		throw new IllegalStateException("Refused " + request.getTextContent());
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "SoldOut")
	public void soldOut() {
		throw new SoldOutException();
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "Crash")
	public void crash() {
		throw new AssertionError("Crashed");
	}

	@PayloadRoot(namespace = Soap.NS, localPart = "BrokenReply")
	public void brokenReply(MessageContext context) throws SOAPException {
		context.setResponse(new SaajSoapMessage(jakarta.xml.soap.MessageFactory.newInstance().createMessage()) {
			@Override
			public void writeTo(OutputStream out) throws IOException {
				throw new IOException("Disk is gone");
			}
		});
	}

	@SoapAction("urn:shop:byAction")
	@ResponsePayload
	public Source byAction() {
		return reply("action");
	}

	@org.springframework.ws.soap.server.endpoint.annotation.SoapFault(
			faultCode = org.springframework.ws.soap.server.endpoint.annotation.FaultCode.CLIENT,
			faultStringOrReason = "Not possible")
	public static class SoldOutException extends RuntimeException {

	}

}
