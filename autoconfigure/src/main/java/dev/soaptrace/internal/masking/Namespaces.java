package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import javax.xml.XMLConstants;

import org.jspecify.annotations.Nullable;

/**
 * The namespace declarations in scope, with constant-time look-up at any depth.
 */
final class Namespaces {

	private final Map<String, String> bound = new HashMap<>();

	private final List<Shadowed> shadowed = new ArrayList<>();

	/**
	 * Create the outermost scope.
	 * @param fragment whether the XML may have lost a default namespace when it was
	 * quoted
	 */
	Namespaces(boolean fragment) {
		this.bound.put(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
		if (!fragment) {
			this.bound.put("", "");
		}
	}

	/** Add a tag's declarations, and return the mark to {@link #restore} at its end. */
	int declare(Tag tag) {
		int mark = this.shadowed.size();
		for (int i = 0; i < tag.attributeCount; i++) {
			Name name = tag.attribute(i);
			if (name.isAny(Name.XMLNS)) {
				String prefix = name.prefix().isEmpty() ? "" : name.local();
				this.shadowed.add(new Shadowed(prefix, this.bound.put(prefix, tag.value(i))));
			}
		}
		return mark;
	}

	void restore(int mark) {
		while (this.shadowed.size() > mark) {
			Shadowed outer = this.shadowed.remove(this.shadowed.size() - 1);
			if (outer.namespace() != null) {
				this.bound.put(outer.prefix(), outer.namespace());
			}
			else {
				this.bound.remove(outer.prefix());
			}
		}
	}

	@Nullable String resolve(String prefix) {
		return this.bound.get(prefix);
	}

	private record Shadowed(String prefix, @Nullable String namespace) {
	}

}
