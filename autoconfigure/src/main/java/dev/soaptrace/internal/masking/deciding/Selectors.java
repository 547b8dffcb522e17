package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.internal.masking.deciding.Selector.Matching;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Selectors, found by their last name.
 */
public final class Selectors {

	private final Map<String, List<Selector>> byLastName = new HashMap<>();

	private final boolean hasNamespace;

	public Selectors(List<Selector> selectors) {
		boolean anyNamespace = false;
		for (Selector selector : selectors) {
			this.byLastName.computeIfAbsent(selector.lastName(), (name) -> new ArrayList<>()).add(selector);
			anyNamespace |= selector.steps().stream().anyMatch((step) -> step.namespace() != null);
		}
		this.hasNamespace = anyNamespace;
	}

	boolean isEmpty() {
		return this.byLastName.isEmpty();
	}

	boolean hasNamespace() {
		return this.hasNamespace;
	}

	/**
	 * Whether any could name an element or attribute, which is reason enough to hide it.
	 * In malformed XML parents and namespaces mislead, so there the last name decides.
	 */
	boolean mayName(Value value) {
		return match(value, Matching.IN_DOUBT);
	}

	/**
	 * Whether any certainly names an element or attribute, so that it may be shown.
	 */
	boolean surelyName(Value value) {
		return match(value, Matching.CERTAIN);
	}

	private boolean match(Value value, Matching matching) {
		for (Selector selector : ending(value.name().lowerCase())) {
			if ((matching == Matching.IN_DOUBT && value.layer().isFlawed()) ? selector.endsIn(value)
					: selector.matches(value, matching)) {
				return true;
			}
		}
		return false;
	}

	boolean endsIn(String name) {
		return this.byLastName.containsKey(name);
	}

	boolean endsInElement(String name) {
		return ending(name).stream().anyMatch((selector) -> !selector.attribute());
	}

	boolean hasBareName(String name) {
		return ending(name).stream()
			.anyMatch((selector) -> !selector.attribute() && selector.steps().size() == 1
					&& selector.steps().get(0).namespace() == null);
	}

	private List<Selector> ending(String name) {
		return this.byLastName.getOrDefault(name, List.of());
	}

}
