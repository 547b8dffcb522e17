package dev.soaptrace.internal.springws;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method of a {@link Wrapper} that runs in place of the target's method of the
 * same name. It has that method's parameters. One that cannot call the target's method by
 * itself takes a {@link Wrapper.Original} after those.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Intercepts {

	/** The type that declares the intercepted method. */
	Class<?> value();

}
