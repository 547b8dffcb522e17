package dev.soaptrace.internal.masking;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

import javax.xml.namespace.QName;

import dev.soaptrace.masking.MaskingRule;
import org.jspecify.annotations.Nullable;

/**
 * The open elements and the namespaces in scope. As a list, it is the read-only view that
 * a {@link MaskingRule} gets.
 */
final class ElementPath extends AbstractList<QName> implements RandomAccess {

	private final @Nullable Namespaces namespaces;

	private OpenElement[] elements = new OpenElement[12];

	private int depth;

	ElementPath(@Nullable Namespaces namespaces) {
		this.namespaces = namespaces;
	}

	OpenElement push(Tag tag) {
		if (this.depth == this.elements.length) {
			this.elements = Arrays.copyOf(this.elements, this.depth * 2);
		}
		OpenElement element = this.elements[this.depth];
		if (element == null) {
			element = new OpenElement(tag.name);
			this.elements[this.depth] = element;
		}
		this.depth++;
		element.name = tag.name;
		element.contentStart = tag.end;
		element.keyed = false;
		if (this.namespaces != null) {
			element.outerDeclarations = this.namespaces.declare(tag);
			element.namespace = this.namespaces.resolve(tag.name.prefix());
		}
		return element;
	}

	OpenElement pop() {
		OpenElement element = this.elements[--this.depth];
		if (this.namespaces != null) {
			this.namespaces.restore(element.outerDeclarations);
		}
		return element;
	}

	OpenElement at(int index) {
		return this.elements[index];
	}

	OpenElement top() {
		return this.elements[this.depth - 1];
	}

	@Nullable String namespaceOfAttribute(Name attribute) {
		if (attribute.prefix().isEmpty()) {
			return "";
		}
		return (this.namespaces != null) ? this.namespaces.resolve(attribute.prefix()) : null;
	}

	@Override
	public QName get(int index) {
		OpenElement element = this.elements[Objects.checkIndex(index, this.depth)];
		return new QName(element.namespace, element.name.local(), element.name.prefix());
	}

	@Override
	public int size() {
		return this.depth;
	}

}
