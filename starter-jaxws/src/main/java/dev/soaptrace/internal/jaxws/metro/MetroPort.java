package dev.soaptrace.internal.jaxws.metro;

import java.util.List;
import java.util.Objects;

import javax.xml.namespace.QName;

import com.sun.xml.ws.api.EndpointAddress;
import com.sun.xml.ws.api.WSBinding;
import com.sun.xml.ws.api.pipe.FiberContextSwitchInterceptorFactory;
import com.sun.xml.ws.api.pipe.SyncStartForAsyncFeature;
import com.sun.xml.ws.assembler.dev.ClientTubelineAssemblyContext;
import com.sun.xml.ws.client.Stub;
import com.sun.xml.ws.client.dispatch.MessageDispatch;
import com.sun.xml.ws.client.dispatch.PacketDispatch;
import com.sun.xml.ws.client.sei.SEIStub;
import com.sun.xml.ws.developer.WSBindingProvider;
import com.sun.xml.ws.model.AbstractSEIModelImpl;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.jaxws.owners.Party;
import jakarta.xml.ws.WebServiceFeature;
import org.jspecify.annotations.Nullable;

/**
 * A port or a {@code Dispatch} of Metro.
 */
final class MetroPort extends Party {

	final WSBinding binding;

	/** Whether it is a port, whose replies {@link Unmarshalling} sees the end of. */
	final boolean unmarshals;

	/** Whether our first tube has to hand an asynchronous call to the executor. */
	final boolean handsOver;

	private final @Nullable WSBindingProvider stub;

	private final QName name;

	MetroPort(ClientTubelineAssemblyContext context) {
		this.binding = context.getBinding();
		this.stub = context.getWrappedContext().getBindingProvider();
		this.name = (context.getPortInfo() != null) ? context.getPortInfo().getPortName()
				: context.getService().getServiceName();
		this.unmarshals = this.stub instanceof SEIStub && context.getSEIModel() instanceof AbstractSEIModelImpl model
				&& Unmarshalling.watch(model);
		// Only the caller's thread knows the parent and the scopes of headers. An
		// application
		// with an interceptor of its own carries its context itself, and would clear the
		// caller's.
		this.handsOver = !this.binding.isFeatureEnabled(SyncStartForAsyncFeature.class)
				&& context.getService().getSPI(FiberContextSwitchInterceptorFactory.class) == null;
		if (this.handsOver) {
			this.binding.getFeatures().mergeFeatures(new WebServiceFeature[] { new SyncStartForAsyncFeature() }, false);
		}
	}

	/**
	 * Whether its caller gets an exception for a reply without a message.
	 */
	boolean needsReply() {
		return !(this.stub instanceof MessageDispatch || this.stub instanceof PacketDispatch);
	}

	@Override
	protected boolean isBehind(Object port) {
		return port == this.stub;
	}

	@Override
	protected Client client() {
		EndpointAddress address = (this.stub instanceof Stub own) ? own.requestContext.getEndpointAddress() : null;
		return new Client(nameOr(this.name), Objects.toString(address, null), List.of("Metro"), null);
	}

}
