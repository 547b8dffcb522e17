package dev.soaptrace.internal.springws.beans;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;

import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.beans.Layouts.Layout;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;

/**
 * The search of one bean: its fields, those of its helpers, and those of a gateway that
 * either holds. Its cost is bounded by the bean's classes, and not by its data.
 */
final class Walk {

	/** How many elements are looked at below one field of a singleton. */
	private static final int MAX_ELEMENTS = 10_000;

	/** The same for a bean that may be made for every request, and for known data. */
	private static final int FEW_ELEMENTS = 100;

	/** Each element of a collection could give one. */
	private static final int MAX_MISSES = 10;

	private static final String UNREADABLE = "Use one of the JDK's collections, and on the module path open the package to soaptrace.";

	final List<Held<Object>> found = new ArrayList<>(0);

	final List<Miss> misses = new ArrayList<>(0);

	private final Layouts layouts;

	private final Layout bean;

	private final boolean singleton;

	private final Predicate<Object> searchedElsewhere;

	Walk(Layouts layouts, Layout bean, boolean singleton, Predicate<Object> searchedElsewhere) {
		this.layouts = layouts;
		this.bean = bean;
		this.singleton = singleton;
		this.searchedElsewhere = searchedElsewhere;
	}

	/**
	 * The object behind our proxy or Spring's, unless that one is yet to be made.
	 */
	static Object targetOf(Object object) {
		Object target = Wrapper.unwrap(object, Object.class);
		Object next = AopProxyUtils.getSingletonTarget(target);
		return (next != null) ? targetOf(next) : target;
	}

	Walk from(Object root, String name) {
		open(root, this.bean, new Place(null, name, -1, 0), null);
		return this;
	}

	private void visit(Object held, Place place, @Nullable Budget budget) {
		Object value = targetOf(held);
		Layout layout = this.layouts.ofHeld(value.getClass());
		if ((layout.ours() != null || isWorthOpening(layout, place)) && !this.searchedElsewhere.test(value)) {
			open(value, layout, place, budget);
		}
	}

	private boolean isWorthOpening(Layout layout, Place place) {
		return place.depth() == 0 || (place.depth() == 1 && !layout.isEmpty() && layout.isHelperOf(this.bean))
				|| (place.depth() <= 2 && layout.declaresOurs());
	}

	/**
	 * Looks into an object.
	 * @param budget that for its containers, if it is itself an element of one
	 */
	private void open(Object owner, Layout layout, Place place, @Nullable Budget budget) {
		if (layout.ours() != null && Layouts.isConstructed(owner, layout.ours())) {
			this.found.add(new Held<>(owner, place.path(), place.depth()));
		}
		for (Slot slot : isWorthOpening(layout, place) ? layout.slots() : List.<Slot>of()) {
			if (!slot.readable) {
				miss(slot.declared, place.then(slot), UNREADABLE);
				continue;
			}
			Object value = slot.valueIn(owner);
			if (value != null && slot.container) {
				visitContainer(value, slot, place.then(slot), budget);
			}
			else if (value != null) {
				visit(value, place.then(slot), budget);
			}
		}
	}

	private void visitContainer(Object container, Slot slot, Place place, @Nullable Budget shared) {
		int before = this.found.size();
		boolean thorough = this.singleton && slot.data != System.identityHashCode(container);
		Budget budget = (shared != null) ? shared : new Budget(thorough ? MAX_ELEMENTS : FEW_ELEMENTS);
		if (!visitElements(container, slot, place, 1, budget)) {
			miss(slot.declared, place, UNREADABLE);
		}
		else if (budget.left < 0) {
			Class<?> ours = (this.found.size() > before)
					? this.layouts.ofBean(this.found.get(before).object().getClass()).ours() : slot.declared;
			miss(ours, place,
					"Only " + budget.size + " elements are searched. Call SoapTrace.instrument on the others.");
			if (ours == null && thorough && shared == null) {
				slot.data = System.identityHashCode(container);
			}
		}
	}

	/**
	 * Visits the elements of a container, and of those nested in it.
	 * @return whether each of the containers could be read
	 */
	private boolean visitElements(Object container, Slot slot, Place place, int nesting, Budget budget) {
		boolean readable = true;
		try {
			Iterator<?> elements = Containers.elementsOf(container,
					slot.declared != null || budget.size == MAX_ELEMENTS);
			if (elements == null) {
				return false;
			}
			for (int i = 0; elements.hasNext() && --budget.left >= 0; i++) {
				Object element = elements.next();
				if (element != null && nesting < Layouts.MAX_NESTING && Containers.isContainer(element.getClass())) {
					readable &= visitElements(element, slot, place.at(i), nesting + 1, budget);
				}
				else if (element != null) {
					visit(element, place.at(i), budget.ofElements());
				}
			}
		}
		catch (ConcurrentModificationException | IndexOutOfBoundsException | NoSuchElementException ex) {
			// Another thread is filling the collection. The search at the end of the
			// start sees it again.
		}
		return readable;
	}

	private void miss(@Nullable Class<?> ours, Place place, String cure) {
		if (ours != null && this.misses.size() < MAX_MISSES) {
			this.misses.add(new Miss(ours, place.path(), cure));
		}
	}

	/**
	 * How many more elements may be looked at.
	 */
	private static final class Budget {

		final int size;

		int left;

		private @Nullable Budget ofElements;

		Budget(int size) {
			this.size = size;
			this.left = size;
		}

		/**
		 * What the elements' own containers share, so that one gateway's cache does not
		 * hide the next gateway.
		 */
		Budget ofElements() {
			this.ofElements = (this.ofElements != null) ? this.ofElements : new Budget(this.size);
			return this.ofElements;
		}

	}

	/**
	 * A field that holds a type of ours, and could not be searched to its end.
	 */
	record Miss(Class<?> ours, String path, String cure) {
	}

	/**
	 * Where the walk stands. Its path is spelled out only for what is found.
	 */
	private record Place(@Nullable Place parent, @Nullable String name, int index, int depth) {

		Place then(Slot slot) {
			return new Place(this, slot.name, -1, this.depth + 1);
		}

		Place at(int element) {
			return new Place(this, null, element, this.depth);
		}

		String path() {
			if (this.parent == null) {
				return String.valueOf(this.name);
			}
			return this.parent.path()
					+ ((this.index >= 0) ? "[" + this.index + "]" : (this.name != null) ? "." + this.name : "");
		}

	}

}
