package dev.soaptrace.internal.jaxws.cxf;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Objects;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.jaxws.owners.Party;
import dev.soaptrace.internal.jaxws.streams.OutgoingCall;
import org.apache.cxf.binding.soap.SoapBinding;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.jaxws.DispatchImpl;
import org.apache.cxf.message.Message;
import org.apache.cxf.service.model.EndpointInfo;
import org.jspecify.annotations.Nullable;

/**
 * A client or an endpoint of CXF, kept among the properties of its {@link Endpoint}.
 */
final class CxfParty extends Party {

	static final String KEY = "dev.soaptrace.party";

	private final Endpoint endpoint;

	private final boolean client;

	private volatile @Nullable Contract contract;

	private volatile URI lastUri = OutgoingCall.NO_ADDRESS;

	private CxfParty(Endpoint endpoint, boolean client) {
		this.endpoint = endpoint;
		this.client = client;
	}

	static boolean speaksSoap(Endpoint endpoint) {
		return endpoint.getBinding() instanceof SoapBinding;
	}

	static CxfParty of(Endpoint endpoint, boolean client) {
		Object known = endpoint.get(KEY);
		return (CxfParty) ((known != null) ? known
				: endpoint.computeIfAbsent(KEY, (key) -> new CxfParty(endpoint, client)));
	}

	/**
	 * Where a request goes. Nearly always that is where the last one went.
	 */
	URI uriOf(Message request) {
		Object chosen = request.get(Message.ENDPOINT_ADDRESS);
		String address = Objects.toString((chosen != null) ? chosen : this.endpoint.getEndpointInfo().getAddress(), "");
		URI uri = this.lastUri;
		try {
			if (!uri.toString().equals(address)) {
				uri = new URI(address);
				this.lastUri = uri;
			}
			return uri;
		}
		catch (URISyntaxException ex) {
			return OutgoingCall.NO_ADDRESS;
		}
	}

	Contract contract() {
		Contract known = this.contract;
		if (known == null) {
			known = new Contract(this.endpoint);
			this.contract = known;
		}
		return known;
	}

	@Override
	protected boolean isBehind(Object port) {
		if (port instanceof ClientProxy proxy) {
			return proxy.getClient() != null && proxy.getClient().getEndpoint() == this.endpoint;
		}
		return port instanceof DispatchImpl<?> dispatch && dispatch.getClient().getEndpoint() == this.endpoint;
	}

	@Override
	protected @Nullable Client client() {
		EndpointInfo info = this.endpoint.getEndpointInfo();
		return this.client ? new Client(nameOr(info.getName()), info.getAddress(), List.of("CXF"), null) : null;
	}

	@Override
	protected @Nullable Receiver receiver() {
		EndpointInfo info = this.endpoint.getEndpointInfo();
		// The options of a queue's address may hold a password.
		String address = String.valueOf(info.getAddress());
		int colon = address.indexOf(':');
		return this.client ? null
				: new Receiver(info.getName().getLocalPart(), (colon > 0) ? address.substring(0, colon) : "http",
						List.of(address.replaceFirst("[?;].*", "").replaceFirst("//[^/]*@", "//")), null);
	}

	@Override
	protected List<EndpointOperation> operations() {
		return this.client ? List.of() : contract().operations();
	}

}
