package com.example.shop;

import java.util.concurrent.ThreadLocalRandom;

/**
 * The span of a remote caller, in a new trace.
 */
record Caller(String traceId, String spanId) {

	static Caller next() {
		return new Caller(hex() + hex(), hex());
	}

	private static String hex() {
		return Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
	}

	String traceparent() {
		return "00-%s-%s-01".formatted(this.traceId, this.spanId);
	}

	String soapHeader() {
		return soapHeader("traceparent", traceparent());
	}

	static String soapHeader(String name, String value) {
		return "<%1$s xmlns='https://www.w3.org/TR/trace-context/'>%2$s</%1$s>".formatted(name, value);
	}

}
