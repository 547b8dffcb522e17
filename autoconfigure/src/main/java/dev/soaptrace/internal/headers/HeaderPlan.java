package dev.soaptrace.internal.headers;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.headers.HeaderScope;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.scope.FieldFrame;
import dev.soaptrace.internal.scope.HeaderFrame;

/**
 * Headers that we add to one call. The first of a name to be offered wins.
 */
public final class HeaderPlan {

	private static final HeaderPlan EMPTY = new HeaderPlan();

	private final Map<String, String> transport = TransportHeaders.newMap();

	private final List<SoapBlock> soap = new ArrayList<>();

	private final List<String> secrets = new ArrayList<>();

	private HeaderPlan() {
	}

	/**
	 * Gathers the headers of the open scopes and of the providers.
	 */
	public static HeaderPlan ofCaller(URI uri, List<HeaderFrame> scopes, List<CallHeadersProvider> providers) {
		if (scopes.isEmpty() && providers.isEmpty()) {
			return EMPTY;
		}
		HeaderPlan plan = new HeaderPlan();
		for (HeaderFrame scope : scopes) {
			plan.offer(scope.transport(), scope.soap());
		}
		for (CallHeadersProvider provider : providers) {
			// CallHeaders has no public accessors, so its content is read by opening it
			// as a scope.
			HeaderScope scope = provider.headersFor(uri).open();
			HeaderFrame provided = HeaderFrame.open().get(0);
			scope.close();
			plan.offerSecret(provided.transport(), provided.soap());
		}
		return plan;
	}

	static HeaderPlan ofDestinations(List<Destination> matching) {
		if (matching.isEmpty()) {
			return EMPTY;
		}
		HeaderPlan plan = new HeaderPlan();
		for (Destination destination : matching) {
			destination.forwarded().forEach(plan::forward);
		}
		for (Destination destination : matching) {
			plan.offerSecret(destination.transport(), destination.soap());
		}
		return plan;
	}

	/**
	 * The value came from a caller, so it is forwarded only in the kinds of header that
	 * can hold its characters.
	 */
	private void forward(Field field) {
		String value = FieldFrame.currentValues().get(field.name());
		if (value != null && field.transportHeader() != null && TransportHeaders.canHold(value)) {
			this.transport.putIfAbsent(field.transportHeader(), value);
		}
		if (value != null && field.soapHeader() != null && SoapBlock.canHold(value)) {
			this.soap.add(SoapBlock.ofText(field.soapHeader(), value));
		}
	}

	private void offerSecret(Map<String, String> transport, List<SoapBlock> soap) {
		offer(transport, soap);
		this.secrets.addAll(transport.values());
		soap.forEach((block) -> this.secrets.addAll(block.values()));
	}

	private void offer(Map<String, String> transport, List<SoapBlock> soap) {
		transport.forEach(this.transport::putIfAbsent);
		this.soap.addAll(soap);
	}

	public List<String> secrets() {
		return this.secrets;
	}

	public Map<String, String> transport() {
		return this.transport;
	}

	public List<SoapBlock> soap() {
		return this.soap;
	}

}
