package dev.soaptrace.internal.springws.beans;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * Decides, once for each class, which of its fields can lead to something of ours.
 */
final class Layouts {

	/** How deep containers may be nested in one field. */
	static final int MAX_NESTING = 3;

	private static final String SPRING = "org.springframework.";

	/**
	 * Libraries that know nothing of SOAP. Listing a class's fields loads the class of
	 * each, and these have the most. Camel does know it, but applies its timeouts only to
	 * a sender of Spring WS's exact class, and so not to our proxy.
	 */
	private static final String[] PASSED_OVER = { "io.micrometer.", "io.opentelemetry.", "org.apache.catalina.",
			"org.apache.commons.", "org.apache.logging.", "ch.qos.logback.", "tools.jackson.", "com.fasterxml.",
			"org.hibernate.", "org.apache.camel." };

	private static final Layout NOTHING = new Layout(null, List.of(), false, "");

	private final Class<?>[] sought;

	private final Map<Class<?>, Layout> layouts = new ConcurrentHashMap<>();

	private final Map<Class<?>, Elements> elements = new ConcurrentHashMap<>();

	Layouts(List<Class<?>> sought) {
		this.sought = sought.toArray(new Class<?>[0]);
	}

	Layout ofBean(Class<?> type) {
		Layout known = this.layouts.get(type);
		return (known != null) ? known : this.layouts.computeIfAbsent(type, this::read);
	}

	/**
	 * The layout of what a bean holds. Of Spring's own objects only a bean, such as a JMS
	 * listener container, is ever handed something of ours.
	 */
	Layout ofHeld(Class<?> type) {
		return (isSprings(type) && !isSpringWss(type)) ? NOTHING : ofBean(type);
	}

	private Layout read(Class<?> type) {
		List<Slot> slots = new ArrayList<>();
		boolean declaresOurs = false;
		for (Field field : fieldsOf(type)) {
			Slot slot = slotOf(field);
			if (slot != null && (slot.readable || slot.declared != null)) {
				slots.add(slot);
				declaresOurs |= slot.declared != null && !slot.container;
			}
		}
		Class<?> ours = null;
		for (Class<?> candidate : this.sought) {
			ours = candidate.isAssignableFrom(type) ? candidate : ours;
		}
		return (ours == null && slots.isEmpty()) ? NOTHING : new Layout(ours, slots, declaresOurs, codeBaseOf(type));
	}

	private @Nullable Slot slotOf(Field field) {
		Class<?> type = field.getType();
		if (type.isPrimitive() || type == String.class) {
			return null;
		}
		Class<?> declared = oursDeclaredAs(type);
		if (isSprings(field.getDeclaringClass())) {
			// Such as the filter in a registration, which is the application's.
			boolean anyonesObject = (type == Object.class || (type.isInterface() && !Containers.isContainer(type)))
					&& !Modifier.isStatic(field.getModifiers());
			return (declared != null || anyonesObject) ? new Slot(field, false, false, declared) : null;
		}
		boolean named = !field.getDeclaringClass().getName().startsWith(SPRING);
		if (Containers.isContainer(type)) {
			return containerSlotOf(field, named);
		}
		boolean deadEnd = Modifier.isFinal(type.getModifiers()) && (type.isArray() || isPassedOver(type));
		return deadEnd ? null : new Slot(field, named, false, declared);
	}

	private @Nullable Slot containerSlotOf(Field field, boolean named) {
		Class<?> element;
		try {
			element = elementOf(field.getGenericType(), 0);
		}
		catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError ex) {
			// It names an optional library that is absent, perhaps only as a map's key.
			return new Slot(field, named, true, null);
		}
		Elements elements = this.elements.computeIfAbsent(element, this::elementsOfClass);
		return elements.worthALook() ? new Slot(field, named, true, elements.declared()) : null;
	}

	private Elements elementsOfClass(Class<?> element) {
		Class<?> declared = oursDeclaredAs(element);
		for (Field inner : (isSprings(element) && !isSpringWss(element)) ? List.<Field>of() : fieldsOf(element)) {
			declared = (declared != null) ? declared : oursDeclaredAs(inner.getType());
		}
		// Gateways are often held by an interface of the application.
		boolean open = Modifier.isAbstract(element.getModifiers()) && !isPassedOver(element)
				&& !element.getName().startsWith(SPRING);
		return new Elements(declared != null || open, declared);
	}

	/** Spring's resolver of generics would take a third of the search's time. */
	private static Class<?> elementOf(Type type, int nesting) {
		if (type instanceof WildcardType wildcard) {
			return elementOf(wildcard.getUpperBounds()[0], nesting);
		}
		if (type instanceof TypeVariable<?> variable) {
			return elementOf(variable.getBounds()[0], nesting);
		}
		if (type instanceof GenericArrayType array) {
			return elementOf(array.getGenericComponentType(), nesting + 1);
		}
		if (type instanceof ParameterizedType generic) {
			Class<?> raw = (Class<?>) generic.getRawType();
			Type[] arguments = generic.getActualTypeArguments();
			return (nesting < MAX_NESTING && arguments.length > 0 && Containers.isContainer(raw))
					? elementOf(arguments[arguments.length - 1], nesting + 1) : raw;
		}
		Class<?> plain = (Class<?>) type;
		return plain.isArray() ? elementOf(plain.getComponentType(), nesting + 1) : plain;
	}

	/** The type of ours that a declared type is, or is Spring WS's name for. */
	private @Nullable Class<?> oursDeclaredAs(Class<?> declared) {
		for (Class<?> type : this.sought) {
			if (type.isAssignableFrom(declared) || (declared.isAssignableFrom(type) && isSpringWss(declared))) {
				return type;
			}
		}
		return null;
	}

	private static List<Field> fieldsOf(Class<?> owner) {
		List<Field> fields = new ArrayList<>();
		for (Class<?> next = owner; next != null && !isPassedOver(next); next = next.getSuperclass()) {
			try {
				Collections.addAll(fields, next.getDeclaredFields());
			}
			catch (LinkageError ex) {
				// A field's type is an optional library that is absent, so the class is
				// some framework's.
			}
		}
		return fields;
	}

	static boolean isConstructed(Object object, Class<?> ours) {
		for (Field field : fieldsOf(ours)) {
			if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())
					&& (!field.trySetAccessible() || ReflectionUtils.getField(field, object) != null)) {
				return true;
			}
		}
		return false;
	}

	private static boolean isPassedOver(Class<?> type) {
		ClassLoader loader = type.getClassLoader();
		if (loader == null || loader == ClassLoader.getPlatformClassLoader()) {
			return true;
		}
		String name = type.getName();
		for (String library : PASSED_OVER) {
			if (name.startsWith(library)) {
				return true;
			}
		}
		return name.startsWith("dev.soaptrace.") && type.getProtectionDomain() == Layouts.class.getProtectionDomain();
	}

	/**
	 * Integration holds its gateways, and Security its filters, as an application would.
	 */
	private static boolean isSprings(Class<?> type) {
		return type.getName().startsWith(SPRING) && !type.getName().startsWith("integration.", SPRING.length())
				&& !type.getName().startsWith("security.", SPRING.length());
	}

	private static boolean isSpringWss(Class<?> type) {
		return type.getName().startsWith("org.springframework.ws.");
	}

	/** The first two parts of a package name, such as {@code com.example}. */
	private static String codeBaseOf(Class<?> type) {
		String name = type.getPackageName();
		int end = name.indexOf('.', name.indexOf('.') + 1);
		return (end > 0) ? name.substring(0, end) : name;
	}

	private record Elements(boolean worthALook, @Nullable Class<?> declared) {
	}

	/**
	 * What a class has for us.
	 *
	 * @param ours the type of ours that it is
	 * @param slots the fields to look at
	 * @param declaresOurs whether one of them is declared as a type of ours, as a
	 * gateway's is
	 * @param codeBase whose class it is
	 */
	record Layout(@Nullable Class<?> ours, List<Slot> slots, boolean declaresOurs, String codeBase) {

		boolean isEmpty() {
			return this == NOTHING;
		}

		boolean isHelperOf(Layout bean) {
			return this.codeBase.equals(bean.codeBase) && !"org.springframework".equals(this.codeBase);
		}

	}

}
