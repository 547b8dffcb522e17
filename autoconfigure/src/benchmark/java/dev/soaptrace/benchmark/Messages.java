package dev.soaptrace.benchmark;

import java.nio.charset.StandardCharsets;

/**
 * An order of a given size: dense markup, with a password to mask.
 */
public record Messages(String payload, byte[] envelope) {

	static final String NS = "urn:benchmark";

	public static Messages ofSize(int bytes) {
		StringBuilder order = new StringBuilder("<Order xmlns=\"" + NS + "\"><login><user>alice</user><password>correct-horse-battery</password></login>");
		for (int i = 0; order.length() < bytes - 200; i++) {
			order.append("<item id=\"").append(i).append("\"><name>Oak chair no. ").append(i).append("</name><quantity>4</quantity><price>129.00</price></item>");
		}
		String payload = order + "</Order>";
		String envelope = "<e:Envelope xmlns:e=\"http://schemas.xmlsoap.org/soap/envelope/\"><e:Header/><e:Body>" + payload + "</e:Body></e:Envelope>";
		return new Messages(payload, envelope.getBytes(StandardCharsets.UTF_8));
	}

}
