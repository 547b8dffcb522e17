package dev.soaptrace.internal.springws.endpoints;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerException;
import javax.xml.transform.dom.DOMResult;

import dev.soaptrace.internal.failure.Guard;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.ws.wsdl.WsdlDefinition;
import org.springframework.xml.transform.TransformerHelper;
import org.springframework.xml.xsd.XsdSchema;

/**
 * What the WSDL and XSD beans declare.
 *
 * @param elements their top-level elements
 * @param actions their SOAP actions, each with the elements that it takes as input
 */
record Contracts(Set<QName> elements, Map<String, Set<QName>> actions) {

	private static final String WSDL = "http://schemas.xmlsoap.org/wsdl/";

	static Contracts of(ListableBeanFactory beans) {
		Contracts contracts = new Contracts(new HashSet<>(), new HashMap<>());
		beans.getBeansOfType(WsdlDefinition.class, false, false)
			.forEach((name, wsdl) -> Guard.run("read the WSDL " + name, () -> contracts.read(wsdl.getSource())));
		beans.getBeansOfType(XsdSchema.class, false, false)
			.forEach((name, schema) -> Guard.run("read the schema " + name, () -> contracts.read(schema.getSource())));
		return contracts;
	}

	/**
	 * Whether an action goes with an operation. Where a WSDL does not show its input, any
	 * does.
	 */
	boolean pairs(String action, @Nullable QName operation) {
		Set<QName> inputs = this.actions.get(action);
		return inputs != null && (inputs.isEmpty() || inputs.contains(operation));
	}

	/**
	 * Whether the application publishes a schema for an element's namespace, and that
	 * lacks the element.
	 */
	boolean rulesOut(@Nullable QName element) {
		return element != null && !this.elements.contains(element) && this.elements.stream()
			.anyMatch((known) -> known.getNamespaceURI().equals(element.getNamespaceURI()));
	}

	private void read(Source source) throws TransformerException {
		DOMResult copy = new DOMResult();
		new TransformerHelper().transform(source, copy);
		Element root = ((Document) copy.getNode()).getDocumentElement();
		below(root, XMLConstants.W3C_XML_SCHEMA_NS_URI, "element").forEach((element) -> {
			if (element.getParentNode() instanceof Element schema && "schema".equals(schema.getLocalName())) {
				this.elements.add(new QName(schema.getAttribute("targetNamespace"), element.getAttribute("name")));
			}
		});
		below(root, "*", "operation").filter((operation) -> operation.hasAttribute("soapAction"))
			.forEach((operation) -> {
				Set<QName> inputs = this.actions.computeIfAbsent(operation.getAttribute("soapAction"),
						(action) -> new HashSet<>());
				inputsOf(((Element) operation.getParentNode()).getAttribute("name"), root).forEach(inputs::add);
			});
	}

	private static Stream<QName> inputsOf(String operation, Element root) {
		return named(root, "operation", operation).flatMap((abstracted) -> below(abstracted, WSDL, "input"))
			.filter((input) -> input.hasAttribute("message"))
			.flatMap((input) -> named(root, "message", resolve(input, "message").getLocalPart()))
			.flatMap((message) -> below(message, WSDL, "part"))
			.filter((part) -> part.hasAttribute("element"))
			.map((part) -> resolve(part, "element"));
	}

	private static QName resolve(Element owner, String attribute) {
		String name = owner.getAttribute(attribute).strip();
		int colon = name.indexOf(':');
		return new QName(owner.lookupNamespaceURI((colon > 0) ? name.substring(0, colon) : null),
				name.substring(colon + 1));
	}

	private static Stream<Element> named(Element root, String kind, String name) {
		return below(root, WSDL, kind).filter((element) -> element.getAttribute("name").equals(name));
	}

	private static Stream<Element> below(Element parent, String namespace, String name) {
		NodeList found = parent.getElementsByTagNameNS(namespace, name);
		return IntStream.range(0, found.getLength()).mapToObj((i) -> (Element) found.item(i));
	}

}
