package dev.soaptrace.headers;

import java.net.URI;

/**
 * Supplies headers for the calls that the application makes, where their values change,
 * as a token does. Declare it as a bean. Its values are masked wherever they are
 * recorded.
 */
@FunctionalInterface
public interface CallHeadersProvider {

	/**
	 * Called for each call, on its thread. An exception fails the call.
	 * @param destination where the call goes; check it before handing out a secret
	 * @return the headers, or {@link CallHeaders#none()}
	 */
	CallHeaders headersFor(URI destination);

}
