package dev.soaptrace.addressing;

import javax.xml.transform.Source;

import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import org.w3c.dom.Element;

import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.addressing.server.AnnotationActionEndpointMapping;
import org.springframework.ws.soap.addressing.server.annotation.Action;
import org.springframework.ws.transport.WebServiceMessageSender;
import org.springframework.ws.transport.http.JdkHttpClientMessageSender;
import org.springframework.xml.transform.StringSource;

/**
 * Endpoints that are mapped by WS-Addressing actions, and the messages for them.
 */
@Endpoint
class Orders {

	static final String WSA = "http://www.w3.org/2005/08/addressing";

	static String header(String name, String value) {
		return "<a:" + name + " xmlns:a=\"" + WSA + "\">" + value + "</a:" + name + ">";
	}

	static String address(String name, String uri) {
		return header(name, "<a:Address>" + uri + "</a:Address>");
	}

	static String envelope(String action, String headers, String body) {
		return Soap.envelope(SoapVersion.SOAP_11, header("Action", action) + headers, body);
	}

	@Action(value = "urn:place", output = "urn:placed")
	@ResponsePayload
	public Source place() {
		return new StringSource(Soap.payload("Placed", ""));
	}

	@Action(value = "urn:refuse", fault = "urn:placed")
	public void refuse(@RequestPayload Element request) {
		throw new IllegalStateException("Refused " + request.getTextContent());
	}

	@Action(value = "urn:login", output = "urn:placed")
	@ResponsePayload
	public Source login() {
		return new StringSource(Soap.payload("Done", "<name>Zq9x77ab</name><a><b>Zq9x77ab</b></a>"));
	}

	@Action("urn:placed")
	public void placed() {
	}

	/**
	 * Lets the server reply to loopback addresses whose path is {@code /ws}.
	 */
	static class ReplySender {

		ReplySender(AnnotationActionEndpointMapping mapping) {
			JdkHttpClientMessageSender sender = (JdkHttpClientMessageSender) Sender.JDK.create();
			sender.setDestinationPolicy(WebServiceMessageSender.DestinationPolicy
				.forRemoteDestinations((destination) -> "127.0.0.1".equals(destination.uri().getHost())
						&& "/ws".equals(destination.uri().getPath())));
			mapping.setMessageSender(sender);
		}

	}

}
