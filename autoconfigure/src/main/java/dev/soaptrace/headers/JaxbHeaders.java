package dev.soaptrace.headers;

import java.io.StringWriter;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;

/**
 * Marshals headers. Loaded only where JAXB is used.
 */
final class JaxbHeaders {

	private static final ClassValue<JAXBContext> contexts = new ClassValue<>() {

		@Override
		protected JAXBContext computeValue(Class<?> type) {
			try {
				return JAXBContext.newInstance(type);
			}
			catch (JAXBException ex) {
				throw new IllegalArgumentException(type.getName() + " is not a JAXB class", ex);
			}
		}

	};

	private JaxbHeaders() {
	}

	static String marshal(Object header) {
		Class<?> type = (header instanceof JAXBElement<?> element) ? element.getDeclaredType() : header.getClass();
		try {
			Marshaller marshaller = contexts.get(type).createMarshaller();
			marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
			StringWriter xml = new StringWriter();
			marshaller.marshal(header, xml);
			return xml.toString();
		}
		catch (JAXBException ex) {
			throw new IllegalArgumentException("Could not marshal " + type.getName() + " as a SOAP header", ex);
		}
	}

}
