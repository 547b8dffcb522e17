package dev.soaptrace.internal.springws.beans;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

import org.jspecify.annotations.Nullable;

/**
 * Lists what a collection, a map, an array or a reference holds, where that cannot load
 * anything. A collection of Hibernate's, or one that is injected with {@code @Lazy},
 * loads its elements when it is asked for them.
 */
final class Containers {

	private static final String VIEWS = "java\\.util\\.Collections\\$(Unmodifiable|Synchronized|Checked|(Sequenced)?SetFromMap|AsLIFO).*";

	/** What {@code AbstractMap} and its kin hand out reads from any subclass. */
	private static final String OWNERS = "java\\.util\\.(?!Abstract|Reverse|Sequenced).*|com\\.google\\.common\\.collect\\.\\w*Immutable.*";

	private static final ClassValue<Kind> kinds = new ClassValue<>() {

		@Override
		protected Kind computeValue(Class<?> type) {
			return type.getName().matches(VIEWS) ? Kind.VIEW : type.getName().matches(OWNERS) ? Kind.OWNER : Kind.OTHER;
		}

	};

	private Containers() {
	}

	static boolean isContainer(Class<?> type) {
		return Object[].class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type)
				|| Map.class.isAssignableFrom(type) || type == Optional.class
				|| AtomicReference.class.isAssignableFrom(type);
	}

	/**
	 * The elements of a container, or the values of a map.
	 * @param behindViews whether to look behind a view, which for some costs a copy
	 * @return {@code null} if asking for them could load them
	 */
	static @Nullable Iterator<?> elementsOf(Object container, boolean behindViews) {
		if (container instanceof Object[] array) {
			return Arrays.asList(array).iterator();
		}
		if (container instanceof Optional<?> optional) {
			return optional.stream().iterator();
		}
		if (container instanceof AtomicReference<?> reference) {
			return Collections.singleton(reference.get()).iterator();
		}
		Kind kind = kinds.get(container.getClass());
		if (kind == Kind.OTHER || (kind == Kind.VIEW && !(behindViews && Peek.findsAnOwnerBehind(container)))) {
			return null;
		}
		return ((container instanceof Map<?, ?> map) ? map.values() : (Collection<?>) container).iterator();
	}

	private enum Kind {

		/** It has its elements in itself. */
		OWNER,

		/** It passes each question on to another container, of any kind. */
		VIEW,

		OTHER

	}

	/**
	 * Sees what stands behind a view such as {@code Collections.unmodifiableList}. The
	 * JDK closes its field to us, but shows it to a stream that is about to write it.
	 * Nothing behind the view is written, and of its methods only {@code writeReplace}
	 * runs.
	 */
	private static final class Peek extends ObjectOutputStream {

		private boolean other;

		private Peek() throws IOException {
			super(OutputStream.nullOutputStream());
			enableReplaceObject(true);
		}

		static boolean findsAnOwnerBehind(Object view) {
			try (Peek peek = new Peek()) {
				peek.writeObject(view);
				return !peek.other;
			}
			catch (IOException ex) {
				return false;
			}
		}

		@Override
		protected @Nullable Object replaceObject(Object next) {
			Kind kind = kinds.get(next.getClass());
			this.other |= kind == Kind.OTHER && isContainer(next.getClass());
			return (kind == Kind.VIEW) ? next : null;
		}

	}

}
