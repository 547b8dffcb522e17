package dev.soaptrace.benchmark;

import java.nio.charset.StandardCharsets;

/**
 * An order of a given size and its reply: dense markup, with a password to mask. The
 * reply repeats the order, and has a confirmation before its items.
 */
public record Messages(String request, String reply) {

	static final String NS = "urn:benchmark";

	public static Messages ofSize(int bytes) {
		StringBuilder order = new StringBuilder("<Order xmlns=\"" + NS
				+ "\"><login><user>alice</user><password>correct-horse-battery</password></login>");
		for (int i = 0; order.length() < bytes - 200; i++) {
			order.append("<item id=\"")
				.append(i)
				.append("\"><name>Oak chair no. ")
				.append(i)
				.append("</name><quantity>4</quantity><price>129.00</price></item>");
		}
		return new Messages(order + "</Order>",
				order.toString().replace("</login>", "</login><confirmation>C-4711</confirmation>") + "</Order>");
	}

	static byte[] envelope(String payload) {
		return ("<e:Envelope xmlns:e=\"http://schemas.xmlsoap.org/soap/envelope/\"><e:Header/><e:Body>" + payload
				+ "</e:Body></e:Envelope>")
			.getBytes(StandardCharsets.UTF_8);
	}

}
