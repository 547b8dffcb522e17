package dev.soaptrace.internal.attach;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;

import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the objects of one type that a bean is or holds: in its fields, in their
 * collections, and in the fields of its helpers. It runs no code of the application.
 *
 * @param <T> the type
 */
public final class BeanFields<T> {

	/**
	 * Camel's objects are not searched: it applies its timeouts only to a sender of
	 * Spring WS's exact class, and so not to our proxy.
	 */
	private static final String CAMEL = "org.apache.camel.";

	private static final String SPRING = "org.springframework.";

	/** How many elements of a collection are searched. A cache may have millions. */
	private static final int MAX_ELEMENTS = 10_000;

	private final Class<T> type;

	private final ClassValue<Layout> layouts = new ClassValue<>() {

		@Override
		protected Layout computeValue(Class<?> owner) {
			return layoutOf(owner);
		}

	};

	public BeanFields(Class<T> type) {
		this.type = type;
	}

	public List<Found<T>> in(Object bean, String name) {
		return search(bean, name).found();
	}

	private Result<T> search(Object bean, String name) {
		Result<T> result = new Result<>(new ArrayList<>(), new ArrayList<>());
		Object target = bean;
		for (Object next = bean; next != null; next = AopProxyUtils.getSingletonTarget(next)) {
			target = next;
		}
		visit(target, new Place(name, 0, target.getClass()), result);
		return result;
	}

	/**
	 * Searches all singletons, and gives each object once, under its shortest path.
	 */
	public Result<T> inAll(SingletonBeanRegistry beans) {
		Map<T, Found<T>> all = new IdentityHashMap<>();
		List<String> unreadable = new ArrayList<>();
		for (String name : beans.getSingletonNames()) {
			Object bean = beans.getSingleton(name);
			if (bean != null) {
				Result<T> result = search(bean, name);
				result.found()
					.forEach((found) -> all.merge(found.object(), found,
							BinaryOperator.minBy(Comparator.comparingInt(Found::depth))));
				unreadable.addAll(result.unreadable());
			}
		}
		return new Result<>(all.values().stream().sorted(Comparator.comparing(Found::path)).toList(), unreadable);
	}

	private void visit(@Nullable Object value, Place place, Result<T> result) {
		if (this.type.isInstance(value)) {
			result.found().add(new Found<>(this.type.cast(value), place.path(), place.depth()));
		}
		else if (value != null && isWorthOpening(value.getClass(), place)) {
			Layout layout = this.layouts.get(value.getClass());
			layout.closed().forEach((field) -> result.unreadable().add(place.then(field).path()));
			layout.fields()
				.forEach((field) -> visit(ReflectionUtils.getField(field, value), place.then(field), result));
			layout.containers()
				.forEach((field, elements) -> visitElements(ReflectionUtils.getField(field, value), elements,
						place.then(field), result));
		}
	}

	private void visitElements(@Nullable Object container, Elements declared, Place place, Result<T> result) {
		List<?> elements = elementsOf(container);
		if (elements == null && declared.certain()) {
			result.unreadable().add(place.path());
		}
		for (int i = 0; elements != null && i < elements.size(); i++) {
			if (declared.depth() > 1) {
				visitElements(elements.get(i), new Elements(declared.depth() - 1, declared.certain()), place.at(i),
						result);
			}
			else {
				visit(elements.get(i), place.at(i), result);
			}
		}
	}

	/**
	 * Whether to look into an object. We look into the bean itself, a helper from the
	 * bean's own code, and an object that declares a field of the sought type, as a
	 * gateway does.
	 */
	private boolean isWorthOpening(Class<?> candidate, Place place) {
		if (place.depth() == 0) {
			return true;
		}
		boolean helper = place.depth() == 1 && !candidate.getName().startsWith(SPRING)
				&& codeBaseOf(candidate).equals(codeBaseOf(place.bean()));
		return helper || (place.depth() <= 2 && this.layouts.get(candidate).declaresType());
	}

	/** The first two parts of a package name, such as {@code com.example}. */
	private static String codeBaseOf(Class<?> type) {
		String name = type.getPackageName();
		int end = name.indexOf('.', name.indexOf('.') + 1);
		return (end > 0) ? name.substring(0, end) : name;
	}

	private Layout layoutOf(Class<?> owner) {
		List<Field> fields = new ArrayList<>();
		Map<Field, Elements> containers = new LinkedHashMap<>();
		List<Field> closed = new ArrayList<>();
		for (Field field : fieldsOf(owner)) {
			// Resolving the generics of every field of every bean would slow the start.
			Elements elements = isContainer(field.getType()) ? elementsIn(ResolvableType.forField(field), 1) : null;
			if (!field.trySetAccessible()) {
				if ((elements != null) ? elements.certain() : mayBe(field.getType())) {
					closed.add(field);
				}
			}
			else if (elements != null) {
				containers.put(field, elements);
			}
			else {
				fields.add(field);
			}
		}
		return new Layout(fields, containers, closed, fields.stream().anyMatch((field) -> mayBe(field.getType())));
	}

	private static List<Field> fieldsOf(Class<?> owner) {
		List<Field> fields = new ArrayList<>();
		try {
			for (Class<?> next = owner; next != null && !isJdks(next); next = next.getSuperclass()) {
				for (Field field : next.getName().startsWith(CAMEL) ? new Field[0] : next.getDeclaredFields()) {
					if (!field.getType().isPrimitive() && field.getType() != String.class) {
						fields.add(field);
					}
				}
			}
		}
		catch (LinkageError ex) {
			// A field's type is an optional library that is absent, so the class is some
			// framework's.
		}
		return fields;
	}

	/**
	 * Tells by a container's declared type whether its elements are worth a look.
	 */
	private @Nullable Elements elementsIn(ResolvableType container, int depth) {
		try {
			Class<?> declared = container.toClass();
			if (depth > 3 || !isContainer(declared)) {
				return null;
			}
			ResolvableType[] generics = declared.isArray() ? new ResolvableType[] { container.getComponentType() }
					: container.getGenerics();
			if (generics.length == 0) {
				return null;
			}
			ResolvableType element = generics[generics.length - 1];
			Elements nested = elementsIn(element, depth + 1);
			return (nested != null) ? nested : elementsOfClass(element.toClass(), depth);
		}
		catch (TypeNotPresentException | LinkageError ex) {
			return null;
		}
	}

	private static boolean isContainer(Class<?> type) {
		return type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)
				|| type == Optional.class || AtomicReference.class.isAssignableFrom(type);
	}

	private @Nullable Elements elementsOfClass(Class<?> element, int depth) {
		if (mayBe(element) || fieldsOf(element).stream().anyMatch((inner) -> mayBe(inner.getType()))) {
			return new Elements(depth, true);
		}
		// Gateways are often held by an interface of the application.
		boolean open = Modifier.isAbstract(element.getModifiers()) && !isJdks(element)
				&& !element.getName().startsWith(SPRING);
		return open ? new Elements(depth, false) : null;
	}

	private boolean mayBe(Class<?> declared) {
		return this.type.isAssignableFrom(declared)
				|| (declared.isAssignableFrom(this.type) && declared.getName().startsWith(SPRING + "ws."));
	}

	/**
	 * Lists the elements of a container.
	 * @return {@code null} for another library's collection, which may load them when it
	 * is asked
	 */
	private static @Nullable List<?> elementsOf(@Nullable Object container) {
		if (container instanceof Object[] array) {
			return Arrays.asList(array);
		}
		if (container instanceof Optional<?> optional) {
			return optional.stream().toList();
		}
		if (container instanceof AtomicReference<?> reference) {
			return Collections.singletonList(reference.get());
		}
		if (container == null) {
			return List.of();
		}
		if (!isJdks(container.getClass())
				&& !container.getClass().getName().matches("com\\.google\\.common\\.collect\\.\\w*Immutable.*")) {
			return null;
		}
		Object elements = (container instanceof Map<?, ?> map) ? map.values() : container;
		try {
			return (elements instanceof Collection<?> collection) ? collection.stream().limit(MAX_ELEMENTS).toList()
					: List.of();
		}
		catch (ConcurrentModificationException | IndexOutOfBoundsException ex) {
			// Another thread is filling the collection. The search at the end of the
			// start sees it again.
			return List.of();
		}
	}

	private static boolean isJdks(Class<?> type) {
		return type.getClassLoader() == null || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
	}

	/**
	 * An object and where it is.
	 *
	 * @param <T> its type
	 * @param object the object
	 * @param path the name of its bean, and of the fields that lead to it
	 * @param depth how many fields those are
	 */
	public record Found<T>(T object, String path, int depth) {
	}

	/**
	 * What a search has found.
	 *
	 * @param <T> the type that was sought
	 * @param found the objects
	 * @param unreadable the paths of the fields that are declared to hold the type, and
	 * cannot be read
	 */
	public record Result<T>(List<Found<T>> found, List<String> unreadable) {

	}

	/**
	 * What a container is declared to hold.
	 *
	 * @param depth how many containers are nested
	 * @param certain whether the innermost elements are, or declare a field of, the type
	 */
	private record Elements(int depth, boolean certain) {

	}

	private record Layout(List<Field> fields, Map<Field, Elements> containers, List<Field> closed,
			boolean declaresType) {
	}

	private record Place(String path, int depth, Class<?> bean) {

		/**
		 * A field of one of Spring's classes, as of a gateway, says nothing to a reader.
		 */
		Place then(Field field) {
			boolean named = !field.getDeclaringClass().getName().startsWith(SPRING);
			return new Place(named ? this.path + "." + field.getName() : this.path, this.depth + 1, this.bean);
		}

		Place at(int index) {
			return new Place(this.path + "[" + index + "]", this.depth, this.bean);
		}

	}

}
