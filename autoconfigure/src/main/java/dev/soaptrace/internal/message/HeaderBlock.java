package dev.soaptrace.internal.message;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A child of a message's SOAP {@code Header}.
 *
 * @param element the element
 * @param soap12 whether the envelope is of SOAP 1.2
 */
public record HeaderBlock(XmlNode element, boolean soap12) {

	public QName name() {
		return this.element.name();
	}

	public String text() {
		return this.element.text();
	}

	@Nullable String childText(String localName) {
		XmlNode child = this.element.child(localName);
		return (child != null) ? child.text() : null;
	}

	/**
	 * The node that the block is meant for: its SOAP 1.1 actor or SOAP 1.2 role.
	 */
	public String role() {
		String role = this.soap12 ? this.element.attribute(Envelope.SOAP_12, "role")
				: this.element.attribute(Envelope.SOAP_11, "actor");
		if (StringUtils.hasText(role)) {
			return role.strip();
		}
		return this.soap12 ? Roles.ULTIMATE_RECEIVER : "";
	}

}
