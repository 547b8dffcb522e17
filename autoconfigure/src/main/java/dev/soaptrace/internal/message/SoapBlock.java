package dev.soaptrace.internal.message;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;

import org.w3c.dom.DOMImplementation;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.w3c.dom.traversal.DocumentTraversal;
import org.w3c.dom.traversal.NodeFilter;
import org.w3c.dom.traversal.NodeIterator;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

import org.springframework.util.Assert;

/**
 * A SOAP header to send. It is checked when made, and can be shared between threads.
 *
 * @param name its name
 * @param role the actor or role that it is meant for, or nothing for the service
 * @param content its text, or the whole element as XML
 * @param markup whether the content is XML
 * @param values its text and attribute values, for masking
 */
public record SoapBlock(QName name, String role, String content, boolean markup, List<String> values) {

	private static final Pattern LOCAL_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}._-]*");

	public SoapBlock {
		checkName(name);
	}

	public static QName checkName(QName name) {
		Assert.isTrue(!name.getNamespaceURI().isEmpty(), "a SOAP header needs a namespace");
		Assert.isTrue(LOCAL_NAME.matcher(name.getLocalPart()).matches(),
				"the name of a SOAP header must be an XML name");
		return name;
	}

	public static SoapBlock ofText(QName name, String text) {
		Assert.isTrue(canHold(text),
				() -> "the text of SOAP header " + name + " has a character that XML does not allow");
		return new SoapBlock(name, "", text, false, List.of(text));
	}

	public static SoapBlock ofXml(String xml) {
		String fragment = xml.replaceFirst("^\uFEFF", "").strip();
		Element element = parse(fragment);
		return new SoapBlock(new QName(element.getNamespaceURI(), element.getLocalName()), Roles.of(element), fragment,
				true, valuesOf(element));
	}

	private static List<String> valuesOf(Element root) {
		List<String> values = new ArrayList<>();
		NodeIterator nodes = ((DocumentTraversal) root.getOwnerDocument()).createNodeIterator(root, NodeFilter.SHOW_ALL,
				null, false);
		for (Node node = nodes.nextNode(); node != null; node = nodes.nextNode()) {
			if (node instanceof Text text && !text.getData().isBlank()) {
				values.add(text.getData().strip());
			}
			NamedNodeMap attributes = node.getAttributes();
			for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
				if (attributes.item(i).getNamespaceURI() == null) {
					values.add(attributes.item(i).getNodeValue());
				}
			}
		}
		return values;
	}

	public static boolean canHold(String text) {
		return text.codePoints()
			.allMatch((c) -> c == '\t' || c == '\n' || c == '\r' || (c >= 0x20 && c < 0xD800)
					|| (c >= 0xE000 && c < 0xFFFE) || c > 0xFFFF);
	}

	private static Element parse(String xml) {
		try {
			DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
			factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
			DocumentBuilder builder = factory.newDocumentBuilder();
			builder.setErrorHandler(new org.xml.sax.helpers.DefaultHandler());
			return builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
		}
		catch (SAXParseException ex) {
			// The parser's own message may quote a key.
			throw new IllegalArgumentException(
					"a SOAP header must be one well-formed XML element without a DOCTYPE, see line %d, column %d"
						.formatted(ex.getLineNumber(), ex.getColumnNumber()));
		}
		catch (ParserConfigurationException | SAXException | IOException ex) {
			throw new IllegalStateException("Could not parse a SOAP header", ex);
		}
	}

	/**
	 * The header as a new element, for a stack that takes a DOM.
	 */
	public Element toElement() {
		if (this.markup) {
			return parse(this.content);
		}
		Element element = Documents.DOM.createDocument(this.name.getNamespaceURI(), this.name.getLocalPart(), null)
			.getDocumentElement();
		element.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns", this.name.getNamespaceURI());
		element.setTextContent(this.content);
		return element;
	}

	/**
	 * Whether a receiver would have to choose between this header and another.
	 */
	public boolean rivals(QName otherName, String otherRole) {
		return this.name.equals(otherName) && Roles.meet(this.role, otherRole);
	}

	/** Leaves out the content, which may be a key. */
	@Override
	public String toString() {
		return this.name.toString();
	}

	private static final class Documents {

		static final DOMImplementation DOM = parse("<a/>").getOwnerDocument().getImplementation();

	}

}
