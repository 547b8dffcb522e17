package dev.soaptrace.jaxws;

import java.nio.charset.StandardCharsets;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;

import org.springframework.ws.soap.SoapVersion;

/**
 * What a partner may do with a request, and what that is to be recorded as.
 */
enum Answer {

	OK(Outcome.SUCCESS, 200, soap(200, paid("paid"))),

	LARGE(Outcome.SUCCESS, 200, soap(200, paid("paid ".repeat(20_000)))),

	FAULT(Outcome.FAULT, 500, soap(500, fault())),

	FAULT_IN_200(Outcome.FAULT, 200, soap(200, fault())),

	DECLARED_FAULT(Outcome.FAULT, 500,
			soap(500, fault().replace("</e:Fault>", "<detail>" + Soap.payload("NoFunds", "") + "</detail></e:Fault>"))),

	HTML_503(Outcome.ERROR, 503,
			Reply.bytes(503, "text/html", "<html><body>Down</body></html>".getBytes(StandardCharsets.UTF_8))),

	HTML_200(Outcome.ERROR, 200,
			Reply.bytes(200, "text/html", "<html><body>Log in<br></body></html>".getBytes(StandardCharsets.UTF_8))),

	CUT(Outcome.ERROR, 200, cut(paid("paid"))),

	LARGE_CUT(Outcome.ERROR, 200, cut(paid("paid ".repeat(20_000)))),

	MALFORMED(Outcome.ERROR, 200, soap(200, paid("paid <b>"))),

	RESET(Outcome.ERROR, null, Reply.RESET),

	SILENCE(Outcome.ERROR, null, Reply.SILENCE),

	REFUSED(Outcome.ERROR, null, null);

	static final Reply ACCEPTED = Reply.raw("HTTP/1.1 202 Accepted\r\nContent-Length: 0\r\n\r\n");

	static final Reply EMPTY = Reply.raw("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");

	final Outcome outcome;

	final Integer status;

	private final Reply reply;

	Answer(Outcome outcome, Integer status, Reply reply) {
		this.outcome = outcome;
		this.status = status;
		this.reply = reply;
	}

	static Reply soap(int status, String envelope, String... headers) {
		return Reply.soap(status, Stack.SAAJ_11, envelope, headers);
	}

	static String paid(String status) {
		return Soap.envelope(Soap.payload("PayResponse", "<status>" + status + "</status>"));
	}

	private static String fault() {
		return Soap.fault(SoapVersion.SOAP_11, Calls.PIN + " is wrong");
	}

	private static Reply cut(String envelope) {
		return Reply
			.raw("HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\nContent-Length: " + envelope.length() + "\r\n\r\n"
					+ envelope.substring(0, envelope.indexOf("</status>")))
			.thenClose();
	}

	/**
	 * Gets a partner ready, and returns the address to call.
	 */
	String at(Partner partner) {
		return (this.reply != null) ? partner.answer(this.reply).uri() : Partner.nobody();
	}

}
