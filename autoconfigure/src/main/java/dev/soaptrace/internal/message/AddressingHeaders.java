package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The WS-Addressing headers of a message, in the version of 2005 or of 2004. Nothing here
 * is masked or trusted yet.
 *
 * @param action its {@code Action}
 * @param messageId its {@code MessageID}
 * @param relatesTo the message that it relates to in any way, at best as its reply
 * @param repliesTo the message that it is the reply to
 * @param replyTo its {@code ReplyTo} address, unless that is anonymous
 * @param faultTo its {@code FaultTo} address, unless that is anonymous
 */
public record AddressingHeaders(@Nullable String action, @Nullable String messageId, @Nullable String relatesTo,
		@Nullable String repliesTo, @Nullable String replyTo, @Nullable String faultTo) {

	/** The headers of a message that does not use WS-Addressing. */
	public static final AddressingHeaders NONE = new AddressingHeaders(null, null, null, null, null, null);

	private static final String WSA = "http://www.w3.org/2005/08/addressing";

	private static final String WSA_2004 = "http://schemas.xmlsoap.org/ws/2004/08/addressing";

	private static final String NO_ADDRESS = WSA + "/none";

	private static final Set<String> ANONYMOUS = Set.of(WSA + "/anonymous", WSA_2004 + "/role/anonymous");

	/**
	 * Reads the blocks for the given roles. Only where there is none do the others count:
	 * Spring WS acts on them too, and a client does not know its partner's roles.
	 */
	static AddressingHeaders in(List<HeaderBlock> headers, Roles roles) {
		List<HeaderBlock> all = new ArrayList<>();
		for (HeaderBlock header : headers) {
			String namespace = header.name().getNamespaceURI();
			if (WSA.equals(namespace) || WSA_2004.equals(namespace)) {
				all.add(header);
			}
		}
		if (all.isEmpty()) {
			return NONE;
		}
		List<HeaderBlock> own = all.stream().filter((block) -> roles.include(block.role())).toList();
		List<HeaderBlock> blocks = own.isEmpty() ? all : own;
		String repliesTo = first(blocks, "RelatesTo", (block) -> isReply(block) ? block.text() : null);
		return new AddressingHeaders(first(blocks, "Action", HeaderBlock::text),
				first(blocks, "MessageID", HeaderBlock::text),
				(repliesTo != null) ? repliesTo : first(blocks, "RelatesTo", HeaderBlock::text), repliesTo,
				first(blocks, "ReplyTo", (block) -> block.childText("Address")),
				first(blocks, "FaultTo", (block) -> block.childText("Address")));
	}

	private static @Nullable String first(List<HeaderBlock> blocks, String localName,
			Function<HeaderBlock, @Nullable String> value) {
		for (HeaderBlock block : blocks) {
			String text = localName.equals(block.name().getLocalPart()) ? value.apply(block) : null;
			if (StringUtils.hasText(text) && !ANONYMOUS.contains(text.strip())) {
				return text.strip();
			}
		}
		return null;
	}

	/** The relationship is a URI since 2005, and a qualified name before. */
	private static boolean isReply(HeaderBlock relatesTo) {
		String type = relatesTo.element().attribute("", "RelationshipType");
		return !StringUtils.hasText(type) || (WSA + "/reply").equals(type.strip())
				|| new QName(WSA_2004, "Reply").equals(relatesTo.element().resolve(type));
	}

	/**
	 * Whether the sender asked not to be answered on the connection of its request.
	 */
	public boolean declinesDirectReply() {
		return this.replyTo != null;
	}

	/**
	 * Whether the sender expects its reply as a message of its own.
	 */
	public boolean expectsAsyncReply() {
		return this.replyTo != null && !NO_ADDRESS.equals(this.replyTo);
	}

	/**
	 * Whether the sender expects a fault as a message of its own.
	 */
	public boolean expectsAsyncFault() {
		return (this.faultTo != null) ? !NO_ADDRESS.equals(this.faultTo) : expectsAsyncReply();
	}

}
