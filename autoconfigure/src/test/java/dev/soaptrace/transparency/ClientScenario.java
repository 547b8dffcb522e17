package dev.soaptrace.transparency;

import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.Locale;
import java.util.function.Function;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.Partner.Reply;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;

import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.client.SoapFaultClientException;

/**
 * The things that happen to a call, and the outcome that each must have.
 */
enum ClientScenario {

	SUCCESS(Outcome.SUCCESS, 200, ClientScenario::done),

	FAULT(Outcome.FAULT, 500, (stack) -> Reply.soap(500, stack, Soap.fault(stack.version(), "No"))),

	FAULT_WITH_200(Outcome.FAULT, 200, (stack) -> Reply.soap(200, stack, Soap.fault(stack.version(), "No"))),

	SOAP_12_FAULT_WITH_400(Outcome.FAULT, 400, (stack) -> Reply.soap(400, stack, Soap.fault(stack.version(), "No"))),

	NOT_FOUND(Outcome.ERROR, 404, (stack) -> Reply.bytes(404, "text/plain", new byte[0])),

	PROXY_PAGE(Outcome.ERROR, 503, (stack) -> Reply.bytes(503, "text/html", "<html><h1>Down</h1>".getBytes())),

	EMPTY_500(Outcome.ERROR, 500, (stack) -> Reply.soap(500, stack, "")),

	NO_FAULT_WITH_500(Outcome.ERROR, 500, (stack) -> Reply.soap(500, stack, doneEnvelope(stack))),

	ACCEPTED(Outcome.SUCCESS, 202, (stack) -> Reply.raw("HTTP/1.1 202 Accepted\r\nContent-Length: 0\r\n\r\n")),

	KEEP_ALIVE_204(Outcome.SUCCESS, 204,
			(stack) -> Reply.raw("HTTP/1.1 204 No Content\r\nConnection: keep-alive\r\n\r\n")),

	EMPTY_CHUNKED_200(Outcome.SUCCESS, 200,
			(stack) -> Reply.raw("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n")),

	EMPTY_BODY(Outcome.SUCCESS, 200, (stack) -> Reply.soap(200, stack, Soap.envelope(stack.version(), "", ""))),

	PLAIN_XML(Outcome.ERROR, 200, (stack) -> Reply.soap(200, stack, "<plain/>")),

	MALFORMED(Outcome.ERROR, 200,
			(stack) -> Reply.soap(200, stack, doneEnvelope(stack).replace("</s:Done>", "</s:Oops>"))),

	INSTRUCTION_IN_HEADER(null, 200,
			(stack) -> Reply.soap(200, stack,
					Soap.envelope(stack.version(), "<?not allowed?>", Soap.payload("Done", "")))),

	CUT_SHORT(Outcome.ERROR, 200,
			(stack) -> Reply
				.raw("HTTP/1.1 200 OK\r\nContent-Type: " + stack.contentType() + "\r\nContent-Length: 999\r\n\r\n"
						+ doneEnvelope(stack).substring(0, 110))
				.thenClose()),

	GZIP(Outcome.SUCCESS, 200,
			(stack) -> Reply.bytes(200, stack.contentType(), Soap.gzip(doneEnvelope(stack)), "Content-Encoding: gzip")),

	LATIN_1(Outcome.SUCCESS, 200,
			(stack) -> Reply.bytes(200, stack.version().getContentType() + "; charset=ISO-8859-1",
					doneEnvelope(stack).getBytes(StandardCharsets.ISO_8859_1))),

	UTF_16(Outcome.SUCCESS, 200,
			(stack) -> Reply.bytes(200, stack.version().getContentType() + "; charset=UTF-16",
					doneEnvelope(stack).getBytes(StandardCharsets.UTF_16))),

	UTF_8_BOM(Outcome.SUCCESS, 200, (stack) -> Reply.soap(200, stack, "\uFEFF" + doneEnvelope(stack))),

	TIMEOUT(Outcome.ERROR, null, (stack) -> Reply.SILENCE),

	RESET(Outcome.ERROR, null, (stack) -> Reply.RESET),

	REFUSED(Outcome.ERROR, null, ClientScenario::done),

	CALLBACK_THROWS(Outcome.ERROR, null, ClientScenario::done),

	INTERCEPTOR_THROWS(Outcome.ERROR, null, ClientScenario::done, Interceptors.onRequest((context) -> {
		throw new IllegalStateException("Broken interceptor");
	})),

	VETO(Outcome.SUCCESS, null, ClientScenario::done, Interceptors.onRequest((context) -> false)),

	LATER_HEADER(Outcome.SUCCESS, 200, ClientScenario::done, Interceptors.onRequest((context) -> {
		((SoapMessage) context.getRequest()).getSoapHeader()
			.addHeaderElement(new QName("urn:later", "Added", "l"))
			.setText("yes");
		return true;
	})),

	SUCCESS_TURNED_INTO_FAULT(Outcome.FAULT, 200, ClientScenario::done, Interceptors.onReply((context) -> {
		context.clearResponse();
		SoapMessage fault = (SoapMessage) context.getResponse();
		fault.getSoapBody().addClientOrSenderFault("No", Locale.ENGLISH);
		throw new SoapFaultClientException(fault);
	})),

	FAULT_TURNED_INTO_SUCCESS(Outcome.SUCCESS, 200,
			(stack) -> Reply.soap(200, stack, Soap.fault(stack.version(), "No")), Interceptors.onReply((context) -> {
				context.clearResponse();
				Interceptors.writePayload(context.getResponse(), Soap.payload("Done", ""));
				return false;
			}));

	/** The outcome, or {@code null} where it depends on the parser. */
	final Outcome outcome;

	final Integer status;

	final Function<Stack, Reply> reply;

	final ClientInterceptor[] interceptors;

	ClientScenario(Outcome outcome, Integer status, Function<Stack, Reply> reply, ClientInterceptor... interceptors) {
		this.outcome = outcome;
		this.status = status;
		this.reply = reply;
		this.interceptors = interceptors;
	}

	boolean isOneWay() {
		return this == ACCEPTED || this == KEEP_ALIVE_204 || this == EMPTY_CHUNKED_200;
	}

	boolean isSent() {
		return this != CALLBACK_THROWS && this != INTERCEPTOR_THROWS && this != VETO;
	}

	boolean hasAccentedReply() {
		return EnumSet.of(SUCCESS, GZIP, LATIN_1, UTF_16, UTF_8_BOM).contains(this);
	}

	private static Reply done(Stack stack) {
		return Reply.soap(200, stack, doneEnvelope(stack));
	}

	private static String doneEnvelope(Stack stack) {
		return Soap.envelope(stack.version(), "", Soap.payload("Done", "<token>reply-secret</token><name>Zoë</name>"));
	}

}
