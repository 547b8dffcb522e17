package dev.soaptrace.autoconfigure;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Matches unless a boolean property is off. Boot's own conditions would take a misspelt
 * value for "off"; this one stops the start.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.TYPE, ElementType.METHOD })
@Conditional(ConditionalOnSwitch.OnSwitch.class)
@interface ConditionalOnSwitch {

	/** The properties, all of which must be on. */
	String[] value();

	/**
	 * The condition.
	 */
	class OnSwitch extends SpringBootCondition {

		static boolean isOn(Environment environment, String property) {
			return Boolean.TRUE.equals(Binder.get(environment).bind(property, Boolean.class).orElse(true));
		}

		@Override
		public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
			for (String property : metadata.getAnnotations().get(ConditionalOnSwitch.class).getStringArray("value")) {
				if (!isOn(context.getEnvironment(), property)) {
					return ConditionOutcome.noMatch(property + " is false");
				}
			}
			return ConditionOutcome.match();
		}

	}

}
