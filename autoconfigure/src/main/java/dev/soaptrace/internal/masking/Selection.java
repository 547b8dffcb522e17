package dev.soaptrace.internal.masking;

import java.util.List;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

/**
 * Decides whether the innermost open element, or one of its attributes, is a secret.
 */
final class Selection {

	private final Pass pass;

	private final Masker masker;

	private final ElementPath path;

	/** In malformed XML parents and namespaces mislead, so the local name decides. */
	private final boolean ignoreContext;

	Selection(Pass pass, ElementPath path, boolean ignoreContext) {
		this.pass = pass;
		this.masker = pass.masker;
		this.path = path;
		this.ignoreContext = ignoreContext;
	}

	boolean masksElement() {
		OpenElement element = this.path.top();
		if (element.name.isAny(Name.SECRET) || (element.name.isAny(Name.SELECTED)
				&& matches(this.masker.elements, element.name, element.namespace, this.path.size() - 1))) {
			return true;
		}
		return !this.masker.rules.isEmpty() && this.pass.anyRule((rule) -> rule.masksElement(this.path));
	}

	boolean masksAttribute(Name name) {
		if (name.isAny(Name.SECRET) || (name.isAny(Name.SELECTED)
				&& matches(this.masker.attributes, name, this.path.namespaceOfAttribute(name), this.path.size()))) {
			return true;
		}
		if (this.masker.rules.isEmpty()) {
			return false;
		}
		QName element = this.path.get(this.path.size() - 1);
		QName attribute = new QName(this.path.namespaceOfAttribute(name), name.local(), name.prefix());
		return this.pass.anyRule((rule) -> rule.masksAttribute(element, attribute));
	}

	/** Whether an element of this name is a secret in some context. */
	boolean mayMask(Name name) {
		return name.isAny(Name.SECRET) || (name.isAny(Name.SELECTED) && name.isAny(Name.SECRET_KEY));
	}

	private boolean matches(List<Selector> selectors, Name name, @Nullable String namespace, int parents) {
		for (Selector selector : selectors) {
			if (this.ignoreContext ? selector.localName().equalsIgnoreCase(name.local())
					: selector.matches(name, namespace, this.path, parents)) {
				return true;
			}
		}
		return false;
	}

}
