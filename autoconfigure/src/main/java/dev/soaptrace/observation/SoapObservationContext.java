package dev.soaptrace.observation;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import io.micrometer.observation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * The context of an observed SOAP exchange, on either side.
 */
public abstract class SoapObservationContext extends Observation.Context {

	/**
	 * Creates a context.
	 */
	protected SoapObservationContext() {
	}

	/**
	 * Whether the application is calling or serving.
	 * @return the side
	 */
	public abstract Side getSide();

	/**
	 * The payload root, if it is safe as a tag: on the server, only where the application
	 * declared it.
	 * @return the operation
	 */
	public abstract @Nullable QName getOperation();

	/**
	 * The action, if it is safe as a tag: on the server, only where the application
	 * declared it.
	 * @return the action
	 */
	public abstract @Nullable String getAction();

	/**
	 * The finished, masked exchange. Its values may come from a remote party, so they are
	 * no safe low-cardinality tags.
	 * @return the exchange, or {@code null} until the observation stops
	 */
	public abstract @Nullable SoapExchange getExchange();

	/**
	 * The class of the exception that failed the exchange. {@link #getError()} may be a
	 * stand-in with masked messages.
	 * @return the class, or {@code null} if nothing was thrown
	 */
	public abstract @Nullable Class<? extends Throwable> getExceptionType();

}
