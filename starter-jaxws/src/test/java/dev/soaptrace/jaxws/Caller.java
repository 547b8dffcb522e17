package dev.soaptrace.jaxws;

import java.time.Duration;

import dev.soaptrace.jaxws.bank.Calls;
import dev.soaptrace.jaxws.bank.JaxWsStack;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.client.core.SoapActionCallback;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;

/**
 * The clients that keep one contract.
 */
enum Caller {

	SPRING_WS(null, null), CXF(JaxWsStack.CXF, Calls.PORT), CXF_ASYNC(JaxWsStack.CXF, Calls.ASYNC),
	CXF_SOURCE(JaxWsStack.CXF, Calls.SOURCE), CXF_SAAJ(JaxWsStack.CXF, Calls.SAAJ),
	CXF_HANDLED(JaxWsStack.CXF, Calls.HANDLED), METRO(JaxWsStack.METRO, Calls.PORT),
	METRO_ASYNC(JaxWsStack.METRO, Calls.ASYNC), METRO_SOURCE(JaxWsStack.METRO, Calls.SOURCE),
	METRO_SAAJ(JaxWsStack.METRO, Calls.SAAJ), METRO_HANDLED(JaxWsStack.METRO, Calls.HANDLED);

	private final JaxWsStack stack;

	private final Calls way;

	Caller(JaxWsStack stack, Calls way) {
		this.stack = stack;
		this.way = way;
	}

	/**
	 * Whether it sends the action of the contract.
	 */
	boolean hasAction() {
		return this.way != Calls.SOURCE && this.way != Calls.SAAJ;
	}

	String pay(App app, String uri) {
		if (this.stack != null) {
			return this.way.outcome(this.stack, uri);
		}
		try {
			return "returns " + Soap.call(template(app), uri, Calls.PAY, new SoapActionCallback("urn:shop:Pay"));
		}
		catch (RuntimeException ex) {
			return "throws " + ex;
		}
	}

	void tell(App app, String uri) {
		if (this.stack != null) {
			this.stack.port(uri).tell("4711");
		}
		else {
			Soap.call(template(app), uri, Soap.payload("Notify", "<order>4711</order>"));
		}
	}

	private static WebServiceTemplate template(App app) {
		HttpUrlConnectionMessageSender sender = new HttpUrlConnectionMessageSender();
		sender.setReadTimeout(Duration.ofMillis(400));
		WebServiceTemplate template = app.template(sender, Stack.SAAJ_11);
		template.setCheckConnectionForFault(false);
		template.setCheckConnectionForError(false);
		return template;
	}

}
