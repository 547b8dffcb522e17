package dev.soaptrace.inspection;

import java.net.URI;
import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.context.MessageContext;

/**
 * A call as a {@link SoapInspector} sees it. Nothing here is masked. Use it only while
 * one of the inspector's methods runs.
 */
public interface SoapCall {

	/**
	 * Whether the application is calling or serving.
	 * @return the side
	 */
	Side side();

	/**
	 * The payload root of the request. Where an endpoint is mapped by action the caller
	 * chooses it freely, so base a permission on {@link #endpoint()}.
	 * @return the name, unless the body is empty
	 */
	@Nullable QName operation();

	/**
	 * The WS-Addressing action of the request, or else its SOAP action.
	 * @return the action, without quotes
	 */
	@Nullable String action();

	/**
	 * The address of the call.
	 * @return the address, if the transport tells it
	 */
	@Nullable URI uri();

	/**
	 * The messages and their properties.
	 * @return Spring WS's context
	 */
	MessageContext messageContext();

	/**
	 * The request. It can be changed in {@link SoapInspector#before}.
	 * @return the message
	 */
	default WebServiceMessage request() {
		return messageContext().getRequest();
	}

	/**
	 * The reply or fault. It can be changed in {@link SoapInspector#after}.
	 * @return the message, or {@code null} if there is none, or none yet
	 */
	default @Nullable WebServiceMessage response() {
		return messageContext().hasResponse() ? messageContext().getResponse() : null;
	}

	/**
	 * What has been thrown: on the server, also the exception behind a fault.
	 * @return the exception, if any
	 */
	@Nullable Throwable failure();

	/**
	 * Reads a transport header of the server's request or of the client's reply.
	 * @param name the name, in any letter case
	 * @return its first value
	 */
	@Nullable String receivedHeader(String name);

	/**
	 * Sets a transport header on the client's request or on the server's reply.
	 * @param name the name
	 * @param value the value
	 * @throws IllegalArgumentException if a header cannot have that name or value
	 */
	void sendHeader(String name, String value);

	/**
	 * The endpoint that serves the call.
	 * @return its class and method, or {@code null} on the client
	 */
	@Nullable EndpointOperation endpoint();

	/**
	 * The unmarshalled arguments of the endpoint method. They are made once, and the
	 * method receives the same objects, so a later change of the request does not reach
	 * it.
	 * @return the arguments; none on the client
	 * @throws Exception if the request cannot be unmarshalled
	 */
	List<@Nullable Object> arguments() throws Exception;

	/**
	 * What the endpoint method returned.
	 * @return the result, or {@code null} before it returns, and on the client
	 */
	@Nullable Object result();

}
