package dev.soaptrace.internal.jaxws.cxf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamSource;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.message.TreeMessage;
import dev.soaptrace.internal.xml.DomNode;
import dev.soaptrace.internal.xml.XmlNode;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.soap.SOAPMessage;
import org.apache.cxf.binding.soap.SoapHeader;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.model.SoapHeaderInfo;
import org.apache.cxf.headers.Header;
import org.apache.cxf.helpers.DOMUtils;
import org.apache.cxf.jaxb.JAXBDataBinding;
import org.apache.cxf.message.MessageContentsList;
import org.apache.cxf.service.model.BindingMessageInfo;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

import org.springframework.util.CollectionUtils;

/**
 * A client's request before it is written. That of a {@code Dispatch} is looked at where
 * this does not use it up, and is otherwise named only afterwards, by its bytes.
 */
final class CxfRequest {

	/** How much of a stream is looked at. */
	private static final int PEEK = 8192;

	private final SoapMessage message;

	private final boolean ofAPort;

	private final @Nullable Object argument;

	/** The application's own XML, if it has given any. */
	private final @Nullable Envelope given;

	private final @Nullable QName payload;

	/** Whether CXF only passes its bytes on, as it does for a raw route of Camel. */
	private final boolean raw;

	private final List<Header> added = new ArrayList<>(0);

	CxfRequest(SoapMessage message) {
		this.message = message;
		this.ofAPort = message.get(Method.class.getName()) != null;
		List<?> arguments = message.getContent(List.class);
		this.argument = CollectionUtils.isEmpty(arguments) ? null : arguments.get(0);
		BindingOperationInfo operation = message.getExchange().getBindingOperationInfo();
		XmlNode root = this.ofAPort ? null : Guard.get("read a request", this::peek);
		this.given = (root != null) ? Envelope.of(new TreeMessage(root)) : null;
		this.raw = !this.ofAPort && this.argument instanceof InputStream;
		XmlNode own = (this.given != null) ? this.given.payload() : null;
		QName declared = (operation != null && !this.raw) ? Contract.payloadOf(operation) : null;
		this.payload = (declared != null) ? declared
				: (own != null) ? own.name() : Guard.get("read a request", this::elementName);
	}

	private @Nullable XmlNode peek() throws IOException {
		Object source = (this.argument instanceof SOAPMessage saaj) ? saaj.getSOAPPart()
				: (this.argument instanceof DOMSource dom) ? dom.getNode() : null;
		Object element = (source instanceof Document document) ? document.getDocumentElement() : source;
		if (element instanceof Element root) {
			return DomNode.of(root);
		}
		Object stream = (this.argument instanceof StreamSource text)
				? (text.getInputStream() != null) ? text.getInputStream() : text.getReader() : this.argument;
		// Only these neither block nor fail.
		if (stream instanceof ByteArrayInputStream in) {
			in.mark(PEEK);
			byte[] start = in.readNBytes(PEEK);
			in.reset();
			return TextNode.of(new String(start, StandardCharsets.UTF_8), start.length == PEEK);
		}
		if (stream instanceof StringReader in) {
			char[] start = new char[PEEK];
			in.mark(PEEK);
			int length = Math.max(0, in.read(start));
			in.reset();
			return TextNode.of(new String(start, 0, length), length == PEEK);
		}
		return null;
	}

	private @Nullable QName elementName() {
		return (this.argument != null
				&& this.message.getExchange().getService().getDataBinding() instanceof JAXBDataBinding jaxb
				&& jaxb.getContext() != null) ? jaxb.getContext().createJAXBIntrospector().getElementName(this.argument)
						: null;
	}

	StreamedMessage view() {
		return new StreamedMessage(CxfMessages.versionOf(this.message), this.payload,
				CxfMessages.actionOf(this.message), List.of(), null, this::add);
	}

	/**
	 * Whether its bytes may tell more than {@link #view}.
	 */
	boolean hasMoreInBytes() {
		return this.payload == null || this.given != null || this.message.hasHeaders()
				|| this.message.getContent(SOAPMessage.class) != null;
	}

	/**
	 * Whether it comes from a {@code Dispatch}, which takes an empty reply for none.
	 */
	boolean isDispatched() {
		BindingOperationInfo operation = this.message.getExchange().getBindingOperationInfo();
		return operation == null || Contract.isGeneric(operation) || this.given != null || this.raw || isSource();
	}

	/**
	 * Whether it is a {@link Source}, so that its reply is one too.
	 */
	boolean isSource() {
		return this.argument instanceof Source && !this.ofAPort;
	}

	boolean isRaw() {
		return this.raw;
	}

	boolean hasAddedHeaders() {
		return !this.added.isEmpty();
	}

	private void add(SoapBlock block, boolean replace) {
		// The list may be the one in the application's request context.
		List<Header> headers = new ArrayList<>(this.message.hasHeaders() ? this.message.getHeaders() : List.of());
		Predicate<Header> rival = (other) -> other != null && block.rivals(other.getName(), roleOf(other));
		if (isAnArgument(block) || (!replace && headers.stream().anyMatch(rival))) {
			return;
		}
		headers.removeIf(rival);
		Header header = new Header(block.name(), block.toElement());
		headers.add(header);
		this.added.add(header);
		this.message.put(Header.HEADER_LIST, headers);
	}

	private String roleOf(Header header) {
		if (header instanceof SoapHeader soap && soap.getActor() != null) {
			return soap.getActor();
		}
		return (header.getObject() instanceof Element element)
				? new HeaderBlock(DomNode.of(element), CxfMessages.isSoap12(this.message)).role() : "";
	}

	/**
	 * Whether the caller has passed a header of that name, or an envelope that has one.
	 */
	private boolean isAnArgument(SoapBlock block) {
		if (this.given != null
				&& this.given.headers().stream().anyMatch((other) -> block.rivals(other.name(), other.role()))) {
			return true;
		}
		BindingOperationInfo operation = this.message.getExchange().getBindingOperationInfo();
		BindingMessageInfo input = (operation != null) ? operation.getInput() : null;
		List<SoapHeaderInfo> parts = (input != null) ? input.getExtensors(SoapHeaderInfo.class) : null;
		MessageContentsList arguments = MessageContentsList.getContentsList(this.message);
		return parts != null && arguments != null
				&& parts.stream()
					.map(SoapHeaderInfo::getPart)
					.anyMatch((part) -> block.rivals(part.getConcreteName(), "") && arguments.hasValue(part)
							&& arguments.get(part) != null);
	}

	/**
	 * CXF writes headers into a {@link SOAPMessage} of the caller, who may send that
	 * again, and to another partner.
	 */
	void takeHeadersBack() throws SOAPException {
		Element header = (hasAddedHeaders() && this.argument instanceof SOAPMessage saaj) ? saaj.getSOAPHeader() : null;
		for (int i = this.added.size() - 1; header != null && i >= 0; i--) {
			Element last = CollectionUtils.lastElement(DOMUtils.getChildrenWithName(header,
					this.added.get(i).getName().getNamespaceURI(), this.added.get(i).getName().getLocalPart()));
			if (last != null) {
				header.removeChild(last);
			}
		}
	}

}
