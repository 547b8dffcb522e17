package dev.soaptrace.internal.message;

import java.util.List;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

import org.springframework.util.StringUtils;

/**
 * The SOAP actors or roles that a node plays. A header block for any other is meant for
 * another node on the message's way, such as a gateway.
 *
 * @param named the roles of its own
 * @param ultimateReceiver whether the message ends here
 */
public record Roles(List<String> named, boolean ultimateReceiver) {

	/** The roles of a service that has declared none. */
	public static final Roles SERVICE = new Roles(List.of(), true);

	static final String ULTIMATE_RECEIVER = Envelope.SOAP_12 + "/role/ultimateReceiver";

	private static final List<String> NEXT = List.of("http://schemas.xmlsoap.org/soap/actor/next",
			Envelope.SOAP_12 + "/role/next");

	/**
	 * Reads the role of a header block that is in no envelope yet.
	 */
	static String of(Element block) {
		String role = block.getAttributeNS(Envelope.SOAP_12, "role");
		return (role.isEmpty() ? block.getAttributeNS(Envelope.SOAP_11, "actor") : role).strip();
	}

	/**
	 * Whether blocks with these two roles reach the same node.
	 */
	static boolean meet(String one, String other) {
		return one.equals(other) || (SERVICE.include(one) && SERVICE.include(other));
	}

	public boolean include(@Nullable String role) {
		if (ULTIMATE_RECEIVER.equals(role)) {
			return this.ultimateReceiver;
		}
		return !StringUtils.hasText(role) || this.named.contains(role) || NEXT.contains(role);
	}

	/**
	 * The header blocks of a message that are meant for this node.
	 */
	public List<HeaderBlock> headersIn(Message message) {
		return Envelope.of(message).headers().stream().filter((block) -> include(block.role())).toList();
	}

}
