package dev.soaptrace.internal.springws.message;

import java.util.Locale;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

import org.springframework.ws.soap.SoapBody;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.soap.soap11.Soap11Body;
import org.springframework.ws.soap.soap12.Soap12Fault;

/**
 * Writes SOAP faults, in the version of the message.
 */
public final class Faults {

	private Faults() {
	}

	/**
	 * Turns a message into a fault that blames the sender. SOAP 1.2 has a fixed set of
	 * codes, so there a code of the application becomes the subcode.
	 */
	public static void blameSender(SoapMessage message, @Nullable QName code, String reason) {
		SoapBody body = message.getSoapBody();
		QName prefixed = (code != null && code.getPrefix().isEmpty())
				? new QName(code.getNamespaceURI(), code.getLocalPart(), "code") : code;
		if (prefixed != null && body instanceof Soap11Body soap11) {
			soap11.addFault(prefixed, reason, Locale.ENGLISH);
		}
		else if (body.addClientOrSenderFault(reason, Locale.ENGLISH) instanceof Soap12Fault fault && prefixed != null) {
			fault.addFaultSubcode(prefixed);
		}
	}

	/**
	 * An empty message of the same SOAP version. A factory that reads both versions need
	 * not answer in the one that it has read.
	 */
	public static SoapMessage emptyLike(SoapMessage request) {
		SaajSoapMessageFactory factory = new SaajSoapMessageFactory();
		factory.setSoapVersion(request.getVersion());
		factory.afterPropertiesSet();
		return factory.createWebServiceMessage();
	}

}
