package dev.soaptrace.internal.message;

import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * A message that can only be read.
 *
 * @param root its first element, if it has one
 */
public record TreeMessage(@Nullable XmlNode root) implements Message {

	@Override
	public @Nullable String action() {
		return null;
	}

	@Override
	public void addHeader(SoapBlock header, boolean replace) {
		throw new UnsupportedOperationException("The message can only be read");
	}

}
