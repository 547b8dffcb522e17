package dev.soaptrace.observation;

import java.net.URI;

import io.micrometer.common.docs.KeyName;

/**
 * The keys of {@link DefaultSoapObservationConvention}.
 */
enum SoapKeyName implements KeyName {

	CLIENT_NAME("client.name"), EXCEPTION("exception"), FAULT_CODE("fault.code"), NAMESPACE("namespace"),
	OPERATION_NAME("operation.name"), OUTCOME("outcome"), PROTOCOL("protocol"), SOAP_ACTION("soap.action"),

	ERROR_TYPE("error.type"), FAULT_REASON("fault.reason"), RPC_METHOD("rpc.method"),
	RPC_METHOD_ORIGINAL("rpc.method_original"), RPC_SYSTEM_NAME("rpc.system.name"), SERVER_ADDRESS("server.address"),
	SERVER_PORT("server.port"), URI("uri");

	private final String key;

	SoapKeyName(String key) {
		this.key = key;
	}

	@Override
	public String asString() {
		return this.key;
	}

}
