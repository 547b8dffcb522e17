package dev.soaptrace.internal.jaxws.cxf;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.SoapActions;
import dev.soaptrace.internal.xml.DomNode;
import org.apache.cxf.binding.soap.Soap12;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.headers.Header;
import org.apache.cxf.message.Message;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Reads what CXF knows of a message.
 */
final class CxfMessages {

	private CxfMessages() {
	}

	static boolean isSoap12(SoapMessage message) {
		return message.getVersion() instanceof Soap12;
	}

	static String versionOf(SoapMessage message) {
		return isSoap12(message) ? "1.2" : "1.1";
	}

	static @Nullable String actionOf(SoapMessage message) {
		return isSoap12(message) ? SoapActions.in(Objects.toString(message.get(Message.CONTENT_TYPE), null))
				: SoapActions.unquote(new HeaderMap(message.get(Message.PROTOCOL_HEADERS)).first("SOAPAction"));
	}

	static List<HeaderBlock> headersOf(SoapMessage message) {
		if (!message.hasHeaders()) {
			return List.of();
		}
		List<HeaderBlock> blocks = new ArrayList<>();
		for (Header header : message.getHeaders()) {
			if (header != null && header.getObject() instanceof Element element) {
				blocks.add(new HeaderBlock(DomNode.of(element), isSoap12(message)));
			}
		}
		return blocks;
	}

	static Fault faultOf(SoapFault fault) {
		List<QName> subcodes = Objects.requireNonNullElse(fault.getSubCodes(), List.of());
		return new Fault(Objects.toString(fault.getFaultCode(), null), fault.getMessage(),
				subcodes.stream().limit(Envelope.MAX_SUBCODES).map(String::valueOf).toList());
	}

	/**
	 * CXF wraps whatever is checked, and all that an endpoint throws.
	 */
	static Throwable unwrap(Throwable thrown) {
		return (thrown.getClass() == org.apache.cxf.interceptor.Fault.class && thrown.getCause() != null)
				? thrown.getCause() : thrown;
	}

	static @Nullable Throwable failureOf(Message message) {
		return message.getContent(Exception.class);
	}

}
