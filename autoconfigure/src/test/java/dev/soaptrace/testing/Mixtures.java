package dev.soaptrace.testing;

import java.util.List;
import java.util.Random;

import org.springframework.ws.soap.SoapVersion;

/**
 * Generates documents from the names and values that masking's rules react to, in any
 * combination. Nothing says what is right for one, so they serve to compare two maskers.
 */
public final class Mixtures {

	private static final List<String> NAMES = List
		.of(("a item order ref Customer Name text note amount price date status Ack Error "
				+ "id code number key name value string data entry type user userName userId email password pin token secret apiKey sessionId session "
				+ "ticket signature authorization authorizationCode login loginResponse return result credentials auth Security Header UsernameToken "
				+ "Assertion Nonce card cardNumber cvv cardId ean iban hasPassword pageToken passwordPolicy p:Pin p:Born größe Cookie")
			.split(" "));

	private static final List<String> VALUES = List.of("", " ", "1", "42", "846", "4711", "129.00", "true", "VI", "OK",
			"Failure", "alice", "hunter2secret", "Tr0ub4dor&3", "8Hz24tQ7mW9xL3cR",
			"9f8e7d6c-5b4a-4f3e-8d2c-1b0a9f8e7d6c", "ORD-2026-17", "2026-03-14T12:00:00Z", "ada@shop.example",
			"password", "pin", "colour", "Authorization", "Oak chair no. 7", "The token has expired", "x-hunter2secret",
			"see hunter2secret now", "your PIN is 4711", "wrong password 'sesame'", "Passwort lautet 98765",
			"password 100 days old", "Invalid token: expired at 10:15", "4111111111111111", "4111 1111 1111 1111",
			"4111111111111112", "4111111111111111|1229|123", "paid with 5500-0000-0000-0004.", "4007000000027",
			"DE89370400440532013000", "to de89 3704 0044 0532 0130 00", "DE89370400440532013001", "Bearer abc.def-123",
			"bearer bonds", "Basic YWxpY2U6c2VzYW1l", "NTLM TlRMTVNTUAABAAAAB4IIog==", "sesame",
			"eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl",
			"-----BEGIN PRIVATE KEY-----\nMIIEvQ\n-----END PRIVATE KEY-----", "https://bob:sesame@h.example/x?a=1#f",
			"http://h.example:8080/ws", "jms:q?user=a", "urn:token:v1", "password=sesame&x=1", "pin%3D4711",
			"Cookie: SID=9f8e7d6c5b4a; a=b", "{\"token\":\"a b\",\"n\":1}", "{\"key\":\"pin\",\"value\":\"4711\"}",
			"{\\\"password\\\":\\\"sesame\\\"}", "K-17 and K-18", "a < b", "Zoë €");

	private final Random random;

	private final boolean references;

	/**
	 * Creates a generator.
	 * @param references whether elements may refer to others
	 */
	public Mixtures(long seed, boolean references) {
		this.random = new Random(seed);
		this.references = references;
	}

	/**
	 * A well-formed element.
	 */
	public String payload() {
		String name = pick(List.of("Order", "Order", "Done", "login", "loginResponse", "changePassword"));
		return "<" + name + " xmlns='urn:a' xmlns:p='urn:b'>" + elements(3) + elements(2) + "</" + name + ">";
	}

	/**
	 * An envelope, a bare payload or a text, of which one in four is damaged.
	 */
	public String body() {
		String body = switch (this.random.nextInt(6)) {
			case 0 -> payload();
			case 1 ->
				pick(VALUES) + " " + pick(NAMES) + pick(List.of("=", ": ", " is ")) + pick(VALUES) + " " + element(1);
			case 2 -> Soap.envelope("<e:Fault><faultcode>e:Client</faultcode><faultstring>" + escape(pick(VALUES))
					+ "</faultstring><detail>" + elements(1) + "</detail></e:Fault>");
			default -> Soap.envelope(SoapVersion.SOAP_11, elements(1), payload());
		};
		int at = this.random.nextInt(body.length());
		return (this.random.nextInt(4) > 0) ? body : body.substring(0, at)
				+ pick(List.of("", "<", "&", "\"", "</pin>", "<br>", "<!DOCTYPE a [", "<!--")) + body.substring(at + 1);
	}

	/**
	 * Whether all that one masked text shows is in another too, in that order.
	 */
	public static boolean showsNoMore(String masked, String other) {
		int at = 0;
		for (String shown : masked.split("\\*\\*\\*")) {
			at = other.indexOf(shown, at);
			if (at < 0) {
				return false;
			}
			at += shown.length();
		}
		return true;
	}

	public String name() {
		return pick(NAMES);
	}

	public String value() {
		return pick(VALUES);
	}

	private String elements(int depth) {
		StringBuilder elements = new StringBuilder();
		for (int i = this.random.nextInt(4); i >= 0; i--) {
			elements.append(pick(List.of("", "", "\n  "))).append(element(depth));
		}
		return elements.toString();
	}

	private String element(int depth) {
		String name = pick(NAMES);
		String start = "<" + name
				+ ((this.random.nextInt(4) == 0) ? " " + pick(NAMES) + "=\"" + escape(pick(VALUES)) + "\"" : "");
		if (this.references && this.random.nextInt(5) == 0) {
			String id = "r" + this.random.nextInt(3);
			return this.random.nextBoolean() ? "<" + name + " href='#" + id + "'/>"
					: "<multiRef id='" + id + "'>" + content(depth) + "</multiRef>";
		}
		return start + ">" + content(depth) + "</" + name + ">";
	}

	private String content(int depth) {
		return switch (this.random.nextInt((depth > 0) ? 16 : 10)) {
			case 0 -> "<![CDATA[" + pick(VALUES) + "]]>";
			case 10 -> escape(element(depth - 1));
			case 11 -> escape(pick(VALUES)) + element(depth - 1) + "<!-- " + pick(NAMES) + "=1234 -->";
			case 12 -> "<key>" + pick(NAMES) + "</key><value>" + content(depth - 1) + "</value>";
			case 13, 14, 15 -> elements(depth - 1);
			default -> escape(pick(VALUES));
		};
	}

	private static String escape(String text) {
		return text.replace("&", "&amp;").replace("<", "&lt;").replace("]]>", "]]&gt;").replace("\"", "&quot;");
	}

	private String pick(List<String> options) {
		return options.get(this.random.nextInt(options.size()));
	}

}
