package dev.soaptrace.internal.jaxws.streams;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * What a stack knows of a message that it holds no tree of. The core reads the rest in
 * the copy of its first bytes.
 *
 * @param unseenVersion its SOAP version
 * @param unseenPayload the name of its payload
 * @param action its SOAP action
 * @param unseenHeaders its header blocks, if the stack has them as DOM
 * @param unseenFault its fault
 * @param headers adds a header to it
 */
public record StreamedMessage(@Nullable String unseenVersion, @Nullable QName unseenPayload, @Nullable String action,
		List<HeaderBlock> unseenHeaders, @Nullable Fault unseenFault,
		@Nullable BiConsumer<SoapBlock, Boolean> headers) implements Message {

	public static StreamedMessage reply(@Nullable Fault fault) {
		return new StreamedMessage(null, null, null, List.of(), fault, null);
	}

	@Override
	public @Nullable XmlNode root() {
		return null;
	}

	@Override
	public void addHeader(SoapBlock header, boolean replace) {
		Objects.requireNonNull(this.headers, "The message can only be read").accept(header, replace);
	}

	@Override
	public boolean canBeStreamed() {
		return true;
	}

	@Override
	public boolean isArriving() {
		return true;
	}

	@Override
	public boolean hasWholePayload() {
		return false;
	}

}
