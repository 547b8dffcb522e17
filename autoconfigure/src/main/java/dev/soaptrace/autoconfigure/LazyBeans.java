package dev.soaptrace.autoconfigure;

import java.util.List;
import java.util.function.Supplier;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

/**
 * Looks beans up at their first use. The instrumenters exist before other beans may, and
 * an inspector or a listener may well depend on a template.
 */
final class LazyBeans {

	private LazyBeans() {
	}

	static <T> Supplier<T> once(Supplier<T> lookUp) {
		return SingletonSupplier.of(lookUp);
	}

	static <T> Supplier<T> one(ObjectProvider<T> provider) {
		return once(provider::getObject);
	}

	static <T> Supplier<List<T>> all(ObjectProvider<T> provider) {
		return once(() -> provider.orderedStream().toList());
	}

}
