package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a message. Finding them reads no further than the payload's start tag.
 */
public final class Envelope {

	static final String SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";

	public static final String SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";

	/** How many subcodes of a fault are kept. */
	public static final int MAX_SUBCODES = 10;

	private final @Nullable XmlNode root;

	/** That of SOAP, or {@code null} for plain XML. */
	private final @Nullable String namespace;

	private final Message message;

	private Envelope(Message message) {
		XmlNode root = message.root();
		this.message = message;
		String own = (root != null && !message.isPlainXml()) ? root.namespace() : null;
		this.root = root;
		this.namespace = (SOAP_11.equals(own) || SOAP_12.equals(own)) ? own : null;
	}

	public static Envelope of(Message message) {
		return new Envelope(message);
	}

	@Nullable String version() {
		return (this.namespace == null) ? null : SOAP_12.equals(this.namespace) ? "1.2" : "1.1";
	}

	/**
	 * A sender may put an element of the same name and another namespace first.
	 */
	private @Nullable XmlNode part(String localName, boolean pastTheBody) {
		XmlNode part = (this.root != null && this.namespace != null) ? this.root.firstElement() : null;
		while (part != null && !is(part, localName)) {
			part = (pastTheBody || !is(part, "Body")) ? part.nextElement() : null;
		}
		return part;
	}

	private boolean is(XmlNode element, String localName) {
		return localName.equals(element.localName()) && Objects.equals(this.namespace, element.namespace());
	}

	/**
	 * The first element in the body, or the root of plain XML.
	 */
	public @Nullable XmlNode payload() {
		XmlNode body = part("Body", false);
		return (this.namespace == null) ? this.root : (body != null) ? body.firstElement() : null;
	}

	/**
	 * The children of the {@code Header} element. A parser that does not stream also
	 * takes one after the body.
	 */
	public List<HeaderBlock> headers() {
		if (this.root == null) {
			return this.message.unseenHeaders();
		}
		XmlNode header = part("Header", !this.message.canBeStreamed());
		XmlNode block = (header != null) ? header.firstElement() : null;
		if (block == null) {
			return List.of();
		}
		List<HeaderBlock> blocks = new ArrayList<>();
		for (; block != null; block = block.nextElement()) {
			blocks.add(new HeaderBlock(block, SOAP_12.equals(this.namespace)));
		}
		return blocks;
	}

	/**
	 * The unmasked fault in a message, if it holds one that can be seen.
	 */
	public static @Nullable Fault faultIn(Message message) {
		try {
			Envelope envelope = of(message);
			return (envelope.root != null) ? envelope.fault() : message.unseenFault();
		}
		catch (RuntimeException ex) {
			return null;
		}
	}

	private @Nullable Fault fault() {
		XmlNode fault = (this.namespace != null) ? payload() : null;
		if (fault == null || !is(fault, "Fault")) {
			return null;
		}
		try {
			return partsOf(fault, SOAP_12.equals(this.namespace));
		}
		catch (RuntimeException ex) {
			// It was streamed to the application, and only its name is left.
			return new Fault(null, null);
		}
	}

	/**
	 * A partner's fault may lack any of its parts.
	 */
	private static Fault partsOf(XmlNode fault, boolean soap12) {
		XmlNode code = soap12 ? fault.child("Code", "Value") : fault.child("faultcode");
		XmlNode reason = soap12 ? fault.child("Reason", "Text") : fault.child("faultstring");
		List<String> subcodes = Stream
			.iterate(soap12 ? fault.child("Code", "Subcode") : null, Objects::nonNull,
					(subcode) -> subcode.child("Subcode"))
			.limit(MAX_SUBCODES)
			.flatMap((subcode) -> Stream.ofNullable(subcode.child("Value")))
			.map(Envelope::nameIn)
			.toList();
		return new Fault((code != null) ? nameIn(code) : null, (reason != null) ? reason.text() : null, subcodes);
	}

	private static String nameIn(XmlNode element) {
		return element.resolve(element.text()).toString();
	}

}
