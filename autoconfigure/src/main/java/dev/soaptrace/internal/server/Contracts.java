package dev.soaptrace.internal.server;

import java.util.function.Consumer;

import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerException;
import javax.xml.transform.dom.DOMResult;

import dev.soaptrace.internal.failure.Guard;
import org.w3c.dom.Element;
import org.w3c.dom.traversal.DocumentTraversal;
import org.w3c.dom.traversal.NodeFilter;
import org.w3c.dom.traversal.NodeIterator;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.ws.wsdl.WsdlDefinition;
import org.springframework.xml.transform.TransformerHelper;
import org.springframework.xml.xsd.XsdSchema;

/**
 * Reads the elements and SOAP actions out of the WSDL and XSD beans.
 */
final class Contracts {

	private Contracts() {
	}

	static void read(ListableBeanFactory beans, Consumer<QName> elements, Consumer<String> actions) {
		beans.getBeansOfType(WsdlDefinition.class, false, false)
			.forEach((name, wsdl) -> Guard.run("read the WSDL " + name,
					() -> read(wsdl.getSource(), elements, actions)));
		beans.getBeansOfType(XsdSchema.class, false, false)
			.forEach((name, schema) -> Guard.run("read the schema " + name,
					() -> read(schema.getSource(), elements, actions)));
	}

	private static void read(Source source, Consumer<QName> elements, Consumer<String> actions)
			throws TransformerException {
		DOMResult copy = new DOMResult();
		new TransformerHelper().transform(source, copy);
		NodeIterator nodes = ((DocumentTraversal) copy.getNode()).createNodeIterator(copy.getNode(),
				NodeFilter.SHOW_ELEMENT, null, false);
		for (Element next = (Element) nodes.nextNode(); next != null; next = (Element) nodes.nextNode()) {
			if (next.hasAttribute("soapAction")) {
				actions.accept(next.getAttribute("soapAction"));
			}
			if ("element".equals(next.getLocalName()) && next.getParentNode() instanceof Element schema
					&& "schema".equals(schema.getLocalName())) {
				elements.accept(new QName(schema.getAttribute("targetNamespace"), next.getAttribute("name")));
			}
		}
	}

}
