package dev.soaptrace.internal.proxy;

import java.lang.reflect.Field;

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * Reaches the few fields of Spring WS that have no accessor. Each use is tested on every
 * supported line, and has a fallback for a line that lacks the field.
 */
public final class PrivateFields {

	private PrivateFields() {
	}

	public static @Nullable Object get(Object owner, String name) {
		Field field = find(owner, name);
		return (field != null) ? ReflectionUtils.getField(field, owner) : null;
	}

	public static void set(Object owner, String name, Object value) {
		Field field = find(owner, name);
		Assert.state(field != null, () -> owner.getClass().getName() + " has no field " + name);
		ReflectionUtils.setField(field, owner, value);
	}

	/** Looks only at Spring WS's classes, since a subclass may use the same name. */
	private static @Nullable Field find(Object owner, String name) {
		Class<?> type = owner.getClass();
		while (type != null
				&& (!type.getName().startsWith("org.springframework.ws.") || type.getName().contains("$$"))) {
			type = type.getSuperclass();
		}
		Field field = (type != null) ? ReflectionUtils.findField(type, name) : null;
		if (field != null) {
			ReflectionUtils.makeAccessible(field);
		}
		return field;
	}

}
