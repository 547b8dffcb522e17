package dev.soaptrace.internal.springws.server;

import java.util.List;

import dev.soaptrace.internal.inventory.Receiver;

/**
 * Knows some of the places where the application receives SOAP.
 */
public interface Receivers {

	List<Receiver> receivers();

	/**
	 * Why these receivers may have endpoints that are not known at start-up.
	 */
	default List<String> unseenEndpoints() {
		return List.of();
	}

	/**
	 * Whether one of these receivers has, or will make, a dispatcher of Spring WS's.
	 */
	default boolean makesADispatcher() {
		return false;
	}

}
