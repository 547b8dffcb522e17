package dev.soaptrace.internal.call;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import org.jspecify.annotations.Nullable;

/**
 * The endpoint that a request was mapped to.
 */
public interface ServedEndpoint {

	/**
	 * Its class, and its method if it has one.
	 */
	String name();

	/**
	 * The SOAP roles that it plays.
	 */
	Roles roles();

	/**
	 * Tells which of a request's names the application declared for this endpoint.
	 */
	Names namesOf(MessageFacts request);

	/**
	 * The names of a request that a caller cannot have made up.
	 *
	 * @param operation the operation, if declared
	 * @param action the action, if declared
	 * @param namedByAction whether the action is all that declares the operation
	 * @param disguised whether the endpoint is declared for another operation
	 */
	record Names(@Nullable QName operation, @Nullable String action, boolean namedByAction, boolean disguised) {
	}

}
