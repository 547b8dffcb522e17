package dev.soaptrace.internal.inventory;

import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;

/**
 * The clients and servers of one SOAP stack, instrumented or not.
 */
public interface Inventory {

	/**
	 * Lists the clients.
	 * @param atStart whether those that were found at the start will do
	 */
	List<Client> clients(boolean atStart);

	/**
	 * Lists the places where the application receives SOAP.
	 */
	List<Receiver> receivers();

	/**
	 * The operations that one of those serves.
	 */
	List<EndpointOperation> operations(Receiver receiver);

	/**
	 * Whether the application has declared an operation, in a mapping or a contract.
	 */
	boolean declares(QName operation);

}
