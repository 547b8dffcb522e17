package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import org.jspecify.annotations.Nullable;

/**
 * Follows the references of SOAP's encoding. In {@code <pin href="#id1"/>} the value
 * stands elsewhere, in an element with {@code id="id1"} whose own name says nothing. That
 * element learns who refers to it, and gets the name {@code pin} as a key.
 */
final class References {

	private References() {
	}

	static void follow(Reading reading) {
		Map<String, Value> targets = new HashMap<>();
		for (Value value : reading.values()) {
			if (value.kind() == ValueKind.ATTRIBUTE && value.name().local().equals("id")) {
				targets.putIfAbsent(value.text(), Objects.requireNonNull(value.parent()));
			}
		}
		for (Value value : reading.values()) {
			String id = (value.kind() == ValueKind.ATTRIBUTE && value.name().is(Trait.REFERENCE))
					? idIn(value.name(), value.text()) : null;
			if (id != null) {
				link(value, targets.get(id));
			}
		}
	}

	/**
	 * The id that an attribute refers to: {@code href="#id"} in SOAP 1.1, and
	 * {@code enc:ref="id"} in SOAP 1.2.
	 */
	static @Nullable String idIn(Name attribute, String text) {
		if (!attribute.is(Trait.REFERENCE)) {
			return null;
		}
		return !attribute.prefix().isEmpty() ? text : text.startsWith("#") ? text.substring(1) : null;
	}

	private static void link(Value attribute, @Nullable Value target) {
		Value referrer = Objects.requireNonNull(attribute.parent());
		Tree.Extras from = referrer.tree.extrasToChange(referrer.index);
		// Another schema may have a ref of its own. That is reason enough to hide its
		// target, and no more.
		from.refers = attribute.name().prefix().isEmpty() || attribute.namespace() == null
				|| attribute.isOfTheEncoding();
		if (target != null) {
			from.target = target.index;
			Tree.Extras to = target.tree.extrasToChange(target.index);
			to.referrers = to.referrers.isEmpty() ? new ArrayList<>(1) : to.referrers;
			to.referrers.add(referrer.index);
			target.addKeys(List.of(referrer.name()), Name.NONE);
			target.addKeys(referrer.keys(), Name.NONE);
		}
	}

}
