package dev.soaptrace.jaxws.bank;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;

import jakarta.xml.soap.MessageFactory;
import jakarta.xml.soap.SOAPMessage;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.handler.MessageContext;
import jakarta.xml.ws.soap.MTOMFeature;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.phase.Phase;

import org.springframework.xml.transform.StringResult;
import org.springframework.xml.transform.StringSource;

/**
 * The ways to make a call. It knows nothing of soaptrace, so that it also runs without.
 */
public enum Calls {

	PORT((stack, uri) -> port(stack, uri).pay("4711", Calls.PIN)),

	ASYNC((stack, uri) -> port(stack, uri).payAsync("4711", Calls.PIN).get(5, TimeUnit.SECONDS).getStatus()),

	ONE_WAY((stack, uri) -> {
		port(stack, uri).tell("4711");
		return null;
	}),

	UNWRITABLE((stack, uri) -> port(stack, uri).pay("unwritable", Calls.PIN)),

	FATAL((stack, uri) -> port(stack, uri).pay("fatal", Calls.PIN)),

	SOURCE((stack,
			uri) -> text(JaxWsStack.impatient(stack.dispatch(uri, Source.class, Service.Mode.PAYLOAD))
				.invoke(new StringSource(Calls.PAY)))),

	SAAJ((stack, uri) -> JaxWsStack.impatient(stack.dispatch(uri, SOAPMessage.class, Service.Mode.MESSAGE))
		.invoke(saaj())
		.getSOAPBody()
		.getTextContent()),

	LARGE((stack, uri) -> port(stack, uri).pay("4711".repeat(10_000), Calls.PIN)),

	MTOM((stack, uri) -> JaxWsStack.impatient(stack.port(uri, new MTOMFeature())).store(Zeros.of(20_000))),

	HANDLED((stack, uri) -> JaxWsStack.handled(port(stack, uri), (context) -> true).pay("4711", Calls.PIN)),

	STOPPED_BY_HANDLER((stack, uri) -> JaxWsStack.handled(port(stack, uri), (context) -> false).pay("4711", Calls.PIN)),

	FAILED_BY_HANDLER((stack, uri) -> JaxWsStack.handled(port(stack, uri), (context) -> {
		throw new IllegalArgumentException("Not signed");
	}).pay("4711", Calls.PIN)),

	TROUBLED((stack, uri) -> troubled(stack, uri).pay("4711", Calls.PIN)),

	TROUBLED_ASYNC(
			(stack, uri) -> troubled(stack, uri).payAsync("4711", Calls.PIN).get(5, TimeUnit.SECONDS).getStatus()),

	OWN_HEADERS((stack, uri) -> {
		Bank port = port(stack, uri);
		Map<String, List<String>> headers = new TreeMap<>(Map.of("X-Own", List.of("mine")));
		JaxWsStack.context(port).put(MessageContext.HTTP_REQUEST_HEADERS, headers);
		String status = port.pay("4711", Calls.PIN);
		return List.of(status, headers, new TreeSet<>(JaxWsStack.context(port).keySet()),
				new TreeSet<>(((BindingProvider) port).getResponseContext().keySet()));
	});

	public static final String PIN = "hunter2secret";

	public static final String PAY = "<s:Pay xmlns:s=\"urn:shop\"><order>4711</order><pin>" + PIN + "</pin></s:Pay>";

	private final Way way;

	Calls(Way way) {
		this.way = way;
	}

	private static Bank port(JaxWsStack stack, String uri) {
		return JaxWsStack.impatient(stack.port(uri));
	}

	/**
	 * On CXF, an interceptor fails, and so does its handling of that.
	 */
	private static Bank troubled(JaxWsStack stack, String uri) {
		Bank port = port(stack, uri);
		JaxWsStack.context(port).put(MessageContext.HTTP_REQUEST_HEADERS, Map.of("X-Trouble", List.of("twice")));
		if (stack == JaxWsStack.CXF) {
			ClientProxy.getClient(port).getOutInterceptors().add(new CxfBank.Trouble(Phase.PRE_PROTOCOL));
		}
		return port;
	}

	public static SOAPMessage saaj() throws Exception {
		return MessageFactory.newInstance()
			.createMessage(null,
					new ByteArrayInputStream(
							("<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Header/><e:Body>" + PAY
									+ "</e:Body></e:Envelope>")
								.getBytes(StandardCharsets.UTF_8)));
	}

	public static String text(Source source) throws Exception {
		if (source == null) {
			return null;
		}
		StringResult result = new StringResult();
		TransformerFactory.newInstance().newTransformer().transform(source, result);
		return result.toString();
	}

	/**
	 * Calls, and tells the result or the classes of the exception and its cause.
	 */
	public String outcome(JaxWsStack stack, String uri) {
		try {
			return "returns " + this.way.call(stack, uri);
		}
		catch (Throwable ex) {
			return "throws " + Stream.iterate(ex, Objects::nonNull, Throwable::getCause)
				.limit(2)
				.map((cause) -> cause.getClass().getName())
				.toList();
		}
	}

	interface Way {

		Object call(JaxWsStack stack, String uri) throws Exception;

	}

}
