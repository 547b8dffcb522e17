package dev.soaptrace.internal.payload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

import dev.soaptrace.internal.masking.reading.References;
import org.jspecify.annotations.Nullable;

/**
 * The references of SOAP's encoding in an outline, as Axis writes them: an empty element
 * with {@code href="#id1"}, and further down in the body a {@code multiRef} with
 * {@code id="id1"} and the content.
 */
final class Links {

	private final IntFunction<@Nullable Part> outline;

	private final Map<String, Part> targets = new HashMap<>();

	private final Map<String, List<Part>> referrers = new HashMap<>();

	private boolean read;

	Links(IntFunction<@Nullable Part> outline) {
		this.outline = outline;
	}

	/**
	 * The element that holds the content of one: itself, unless it is a reference.
	 * @return {@code null} if it refers to an element that is not there
	 */
	@Nullable Part contentOf(Part element) {
		String id = referenceIn(element);
		if (id == null) {
			return element;
		}
		read();
		return this.targets.get(id);
	}

	/**
	 * The elements that refer to one.
	 */
	List<Part> referrersOf(Part element) {
		// Much XML has ids, and looking for their referrers would read all of a message.
		// So unless a reference has been met, only those beside the operation count.
		boolean independent = element.inPayload && element.depth == 2 && element.parent != null
				&& element.index > element.parent.index + 1;
		String id = (this.read || independent) ? idOf(element) : null;
		if (id == null) {
			return List.of();
		}
		read();
		return this.referrers.getOrDefault(id, List.of());
	}

	private void read() {
		for (Part part = this.read ? null : this.outline.apply(0); part != null; part = this.outline
			.apply(part.index + 1)) {
			String id = idOf(part);
			if (id != null) {
				this.targets.putIfAbsent(id, part);
			}
			String reference = referenceIn(part);
			if (reference != null) {
				this.referrers.computeIfAbsent(reference, (key) -> new ArrayList<>(1)).add(part);
			}
		}
		this.read = true;
	}

	private static @Nullable String idOf(Part element) {
		for (Attribute attribute : element.attributes()) {
			if (attribute.name().equals("id")) {
				return attribute.value();
			}
		}
		return null;
	}

	private static @Nullable String referenceIn(Part element) {
		for (Attribute attribute : element.attributes()) {
			boolean qualified = !attribute.namespace().isEmpty();
			String id = References.idIn(attribute.name(), qualified, attribute.value());
			if (id != null && (!qualified || attribute.isOfTheEncoding()) && element.text().isBlank()) {
				return id;
			}
		}
		return null;
	}

}
