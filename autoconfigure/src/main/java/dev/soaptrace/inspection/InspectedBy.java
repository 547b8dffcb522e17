package dev.soaptrace.inspection;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs {@link OptInInspector} beans for an endpoint class or method. If both the class
 * and the method are annotated, all the inspectors run. Naming an inspector that is no
 * bean stops the start of the application.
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
