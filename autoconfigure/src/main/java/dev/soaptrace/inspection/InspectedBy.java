package dev.soaptrace.inspection;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs {@link OptInInspector} beans for an endpoint class or method. Those of the class
 * and of the method add up. A class without a bean stops the start.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.TYPE, ElementType.METHOD })
public @interface InspectedBy {

	/**
	 * The inspectors.
	 * @return the classes of their beans
	 */
	Class<? extends OptInInspector<?>>[] value();

}
