package dev.soaptrace.headers;

import java.util.Comparator;
import java.util.Optional;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.scope.HeaderFrame;

import org.springframework.ws.soap.SoapHeaderElement;

/**
 * Adds {@link CallHeaders} to every call that the current thread makes, from
 * {@link CallHeaders#open()} until it is closed. It also gives the headers of the last
 * reply to such a call, even if that was a fault.
 */
public final class HeaderScope implements AutoCloseable {

	private final HeaderFrame frame;

	HeaderScope(HeaderFrame frame) {
		this.frame = frame;
	}

	/**
	 * Reads a transport header of the last reply.
	 * @param name the name, in any letter case
	 * @return its first value
	 */
	public Optional<String> replyTransportHeader(String name) {
		return Optional.ofNullable(this.frame.reply().transport().apply(name));
	}

	/**
	 * Reads a SOAP header of the last reply.
	 * @param name the name
	 * @return the first header of that name, of those meant for the caller if there are
	 * any
	 */
	public Optional<SoapHeaderElement> replySoapHeader(QName name) {
		return this.frame.reply()
			.soap()
			.stream()
			.map(SoapHeaderElement.class::cast)
			.filter((header) -> header.getName().equals(name))
			.min(Comparator.comparing((header) -> !Roles.SERVICE.include(header.getActorOrRole())));
	}

	@Override
	public void close() {
		this.frame.close();
	}

}
