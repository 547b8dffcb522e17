package com.example.shop;

import java.util.function.Predicate;

import org.springframework.ws.transport.http.HttpDestinationDescriptor;

/**
 * Allows replies to one path on loopback. A {@code DestinationPolicy} has one parameter
 * or two, depending on the line, and a method reference picks the overload that fits.
 */
final class ReplyPolicy {

	private ReplyPolicy() {
	}

	static boolean accept(HttpDestinationDescriptor destination) {
		return "127.0.0.1".equals(destination.uri().getHost()) && "/replies".equals(destination.uri().getPath());
	}

	static boolean accept(HttpDestinationDescriptor destination, Predicate<HttpDestinationDescriptor> defaultChecks) {
		return accept(destination);
	}

}
