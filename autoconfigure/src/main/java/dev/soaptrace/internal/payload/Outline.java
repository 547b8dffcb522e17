package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.soaptrace.internal.message.Envelope;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.WebServiceMessage;

/**
 * The elements of a message in document order, read only as far as they are asked for.
 * The elements of escaped XML count as children of the element that holds it.
 */
final class Outline {

	static final int MAX_ELEMENTS = 100_000;

	static final int MAX_ESCAPED_CHARACTERS = 1_000_000;

	final Links links = new Links(this::at);

	private final List<Part> parts = new ArrayList<>(64);

	private @Nullable Supplier<@Nullable Part> root;

	private final UnaryOperator<Supplier<@Nullable Part>> guard;

	private int escapedCharacters;

	private boolean ended;

	private Coverage coverage = Coverage.WHOLE;

	private Outline(Supplier<@Nullable Part> root, UnaryOperator<Supplier<@Nullable Part>> guard) {
		this.root = root;
		this.guard = guard;
	}

	static Outline of(WebServiceMessage message) {
		if (Envelope.canBeStreamed(message)) {
			return new Outline(() -> AxiomPart.rootOf(message), (step) -> () -> Envelope.of(message).read(step));
		}
		return new Outline(() -> DomPart.of(null, Objects.requireNonNull(Envelope.domOf(message))), (step) -> step);
	}

	static Outline of(String xml, boolean cut) {
		return new Outline(() -> TextPart.read(null, xml, cut), (step) -> step);
	}

	/**
	 * The element at a place, or {@code null} beyond the last that can be read.
	 */
	@Nullable Part at(int index) {
		while (index >= this.parts.size() && !this.ended) {
			advance();
		}
		return (index >= 0 && index < this.parts.size()) ? this.parts.get(index) : null;
	}

	/**
	 * Whether an element has children, and no text beside them.
	 */
	boolean isContainer(Part part) {
		Part next = at(part.index + 1);
		return next != null && next.parent == part && (part.text().isBlank() || part.mayHoldEscapedXml());
	}

	/**
	 * Whether a place can hold a value: an attribute, or an element that is no container.
	 */
	boolean hasValue(Match match) {
		return match.attribute() != null || !isContainer(match.element());
	}

	Coverage coverage() {
		return this.coverage;
	}

	private void advance() {
		Part next = null;
		try {
			next = this.guard.apply((this.root != null) ? this.root : this::afterLast).get();
			this.root = null;
		}
		catch (RuntimeException ex) {
			this.coverage = Coverage.UNREADABLE;
		}
		if (next != null && this.parts.size() == MAX_ELEMENTS) {
			this.coverage = Coverage.TOO_LARGE;
			next = null;
		}
		this.ended = next == null;
		if (next != null) {
			next.index = this.parts.size();
			this.parts.add(next);
		}
	}

	private @Nullable Part afterLast() {
		Part part = this.parts.get(this.parts.size() - 1);
		Part next = part.firstChild();
		if (next == null && part.inPayload && part.mayHoldEscapedXml()) {
			next = escapedIn(part);
		}
		for (; next == null && part.parent != null; part = part.parent) {
			next = part.nextSibling();
		}
		return next;
	}

	private @Nullable Part escapedIn(Part holder) {
		String xml = holder.text();
		int length = Math.min(xml.length(), MAX_ESCAPED_CHARACTERS - this.escapedCharacters);
		this.escapedCharacters += length;
		if (length < xml.length()) {
			this.coverage = Coverage.TOO_LARGE;
		}
		return TextPart.read(holder, xml.substring(0, length), length < xml.length());
	}

	/**
	 * Whether all that was asked for could be read.
	 */
	enum Coverage {

		WHOLE, TOO_LARGE, UNREADABLE

	}

}
