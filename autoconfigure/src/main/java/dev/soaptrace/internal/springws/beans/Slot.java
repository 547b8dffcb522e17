package dev.soaptrace.internal.springws.beans;

import java.lang.reflect.Field;

import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * A field that may lead to something of ours.
 */
final class Slot {

	/** Its name, unless that says nothing to the application's developers. */
	final @Nullable String name;

	final boolean container;

	/** The type of ours that it is declared to hold, itself or in its elements. */
	final @Nullable Class<?> declared;

	final boolean readable;

	/**
	 * The identity hash of a container in it that has turned out to be data, as a cache
	 * is.
	 */
	volatile int data;

	private final Field field;

	Slot(Field field, boolean named, boolean container, @Nullable Class<?> declared) {
		this.field = field;
		this.name = named ? field.getName() : null;
		this.container = container;
		this.declared = declared;
		this.readable = field.trySetAccessible();
	}

	@Nullable Object valueIn(Object owner) {
		return ReflectionUtils.getField(this.field, owner);
	}

}
