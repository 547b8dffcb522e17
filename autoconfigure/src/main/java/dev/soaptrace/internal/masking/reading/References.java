package dev.soaptrace.internal.masking.reading;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import org.jspecify.annotations.Nullable;

/**
 * Follows the references of SOAP's encoding. In {@code <pin href="#id1"/>} the value
 * stands elsewhere, in an element with {@code id="id1"} whose own name says nothing. That
 * element gets the name {@code pin} as a key.
 */
public final class References {

	private References() {
	}

	/**
	 * The id that an attribute refers to: {@code href="#id"} in SOAP 1.1, and
	 * {@code enc:ref="id"} in SOAP 1.2.
	 * @param qualified whether the attribute's name has a namespace
	 */
	public static @Nullable String idIn(String attribute, boolean qualified, String value) {
		if (qualified) {
			return attribute.equals("ref") ? value : null;
		}
		return (attribute.equals("href") && value.startsWith("#")) ? value.substring(1) : null;
	}

	static boolean mayRefer(Name attribute) {
		return attribute.local().endsWith("ref");
	}

	static void follow(List<Value> values) {
		Map<String, Value> targets = new HashMap<>();
		for (Value value : values) {
			if (value.kind == Value.Kind.ATTRIBUTE && value.name.local().equals("id")) {
				targets.putIfAbsent(value.text(), Objects.requireNonNull(value.parent));
			}
		}
		for (Value value : values) {
			Value target = (value.kind == Value.Kind.ATTRIBUTE && mayRefer(value.name))
					? targets.get(idIn(value.name.local(), !value.name.prefix().isEmpty(), value.text())) : null;
			if (target != null && value.parent != null) {
				target.addKeys(List.of(value.parent.name), Name.NONE);
				target.addKeys(value.parent.keys, Name.NONE);
			}
		}
	}

}
