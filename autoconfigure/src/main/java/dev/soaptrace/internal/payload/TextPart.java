package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Reader;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * An element of XML that is only text: escaped in another element, or copied from the
 * wire. Masking's reader reads it, because that takes cut and malformed XML, and resolves
 * no entity.
 */
final class TextPart extends Part {

	private final Value element;

	private TextPart(@Nullable Part parent, Value element) {
		super(parent, element.name().local());
		this.element = element;
	}

	static @Nullable Part read(@Nullable Part parent, String xml, boolean cut) {
		return xml.isBlank() ? null
				: of(parent, Reader.read(InputKind.BODY, Name.NONE, xml, cut, true).root().firstChild());
	}

	private static @Nullable Part of(@Nullable Part parent, @Nullable Value first) {
		Value value = first;
		while (value != null && !isReadable(value)) {
			value = value.next();
		}
		return (value != null) ? new TextPart(parent, value) : null;
	}

	/**
	 * Skips a leaf element that is cut off or malformed, so that part of a value is not
	 * taken for the whole.
	 */
	private static boolean isReadable(Value value) {
		return value.kind() == Value.Kind.ELEMENT && (value.hasElements() || (value.isClosed() && value.isSound()));
	}

	@Override
	String name() {
		return this.element.name().local();
	}

	@Override
	String namespace() {
		return Objects.requireNonNullElse(this.element.namespace(), "");
	}

	@Override
	String text() {
		return this.element.hasElements() ? "" : this.element.text();
	}

	@Override
	List<Attribute> attributes() {
		List<Attribute> attributes = new ArrayList<>(0);
		Value value = this.element.firstChild();
		for (; value != null && value.kind() == Value.Kind.ATTRIBUTE; value = value.next()) {
			if (!value.isCut() && !value.is(Trait.XMLNS)) {
				attributes.add(new Attribute(Objects.requireNonNullElse(value.namespace(), ""), value.name().local(),
						value.text()));
			}
		}
		return attributes;
	}

	@Override
	@Nullable Part firstChild() {
		return of(this, this.element.firstChild());
	}

	@Override
	@Nullable Part nextSibling() {
		return of(this.parent, this.element.next());
	}

	/** The reader has been through every level of escaping. */
	@Override
	boolean mayHoldEscapedXml() {
		return false;
	}

}
