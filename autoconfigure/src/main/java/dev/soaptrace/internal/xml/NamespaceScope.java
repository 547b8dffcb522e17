package dev.soaptrace.internal.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

import javax.xml.XMLConstants;

import org.jspecify.annotations.Nullable;

/**
 * The namespace declarations in force at the current element. The JDK's
 * {@code NamespaceSupport} copies them all at each element that adds one, which is
 * quadratic.
 */
public final class NamespaceScope {

	private final Map<String, Binding> bindings = new HashMap<>();

	private final Deque<Binding> declared = new ArrayDeque<>();

	private int depth;

	/**
	 * Creates the outermost scope.
	 * @param fragment whether the XML may have lost a default namespace when it was
	 * quoted
	 */
	public NamespaceScope(boolean fragment) {
		if (!fragment) {
			declare("", "");
		}
		declare(XMLConstants.XML_NS_PREFIX, XMLConstants.XML_NS_URI);
	}

	public void enter() {
		this.depth++;
	}

	public void leave() {
		while (this.declared.getFirst().depth() == this.depth) {
			Binding binding = this.declared.pop();
			this.bindings.compute(binding.prefix(), (prefix, current) -> binding.hidden());
		}
		this.depth--;
	}

	/**
	 * Binds a prefix, unless the current element has done so already.
	 */
	public boolean declare(String prefix, String namespace) {
		Binding hidden = this.bindings.get(prefix);
		if (hidden != null && hidden.depth() == this.depth) {
			return false;
		}
		Binding binding = new Binding(prefix, namespace, this.depth, hidden);
		this.bindings.put(prefix, binding);
		this.declared.push(binding);
		return true;
	}

	public @Nullable String namespaceOf(String prefix) {
		Binding binding = this.bindings.get(prefix);
		return (binding != null) ? binding.namespace() : null;
	}

	public String unusedPrefix() {
		int number = this.bindings.size();
		while (this.bindings.containsKey("ns" + number)) {
			number++;
		}
		return "ns" + number;
	}

	private record Binding(String prefix, String namespace, int depth, @Nullable Binding hidden) {
	}

}
