package dev.soaptrace.internal.jaxws.cxf;

import java.io.InputStream;
import java.util.List;
import java.util.Set;

import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.internal.call.ServedEndpoint;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.JaxWs;
import dev.soaptrace.internal.jaxws.streams.HeaderMap;
import dev.soaptrace.internal.jaxws.streams.OpenCall;
import dev.soaptrace.internal.jaxws.streams.StreamedMessage;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.recording.CopyingInputStream;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.io.DelegatingInputStream;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.FaultMode;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.apache.cxf.service.Service;
import org.apache.cxf.service.invoker.Invoker;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.apache.cxf.transport.MultipleEndpointObserver;
import org.apache.cxf.workqueue.SynchronousExecutor;
import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;

/**
 * A request to a CXF endpoint. CXF may pause it and go on elsewhere, as it does for a
 * one-way operation. So whichever of our steps comes first on a thread stands around the
 * rest, and the call ends when a thread leaves a chain that has not paused.
 */
final class CxfServerCall extends OpenCall<ServerCall> {

	private static final String KEY = "dev.soaptrace.server";

	private final SoapMessage request;

	private final Exchange exchange;

	private final CxfReply reply;

	private volatile @Nullable Thread inside;

	/** Holds the span and the fields, from when the request has its operation. */
	private @Nullable ThreadScope scope;

	private boolean read;

	private @Nullable QName payload;

	/** Taken before CXF removes those that are arguments. */
	private @Nullable List<HeaderBlock> headers;

	private boolean accepted;

	private CxfServerCall(JaxWs owner, SoapMessage request) {
		super(owner, new ServerCall(owner.channel()));
		this.request = request;
		this.exchange = request.getExchange();
		this.reply = new CxfReply(this.call, request);
		Object url = request.get(Message.REQUEST_URL);
		Object query = request.get(Message.QUERY_STRING);
		String address = (url != null) ? url + ((query != null) ? "?" + query : "") : (request.getDestination() != null)
				? request.getDestination().getAddress().getAddress().getValue() : "";
		this.call.arrived(address, (address.indexOf(':') > 0) ? address.substring(0, address.indexOf(':')) : null,
				new HeaderMap(request.get(Message.PROTOCOL_HEADERS)));
		tapRequest();
		Set<QName> fields = owner.channel().fields().soapHeaders();
		if (!fields.isEmpty()) {
			request.getInterceptorChain().add(new UnderstoodHeaders(fields));
		}
	}

	private void tapRequest() {
		InputStream in = this.request.getContent(InputStream.class);
		// CXF reads the rest of a request from inside this stream, before it replies.
		if (in instanceof DelegatingInputStream outer) {
			outer.setInputStream(new CopyingInputStream(outer.getInputStream(), this.call.reading()));
		}
		else if (in != null) {
			this.request.setContent(InputStream.class, new CopyingInputStream(in, this.call.reading()));
		}
		else {
			warnOfUnseenBytes();
		}
	}

	private static @Nullable CxfServerCall of(Message message) {
		return (message.getExchange() != null && message.getExchange().get(KEY) instanceof CxfServerCall own) ? own
				: null;
	}

	static void begin(Step step, SoapMessage request) {
		Object method = request.get(Message.HTTP_REQUEST_METHOD);
		if (method == null || "POST".equals(method)) {
			unmarshalled(step, request);
		}
	}

	/**
	 * A GET comes as far as this only if it is not for the WSDL, and may run an endpoint.
	 */
	static void unmarshalled(Step step, SoapMessage request) {
		if (!MessageUtils.isRequestor(request) && !request.getExchange().containsKey(KEY)) {
			Guard.run("begin a call", () -> {
				JaxWs owner = ownerOf(request.getExchange());
				request.getExchange()
					.put(KEY, (owner != null && owner.channel().properties().server().enabled())
							? new CxfServerCall(owner, request) : false);
			});
		}
		resume(step, request);
	}

	/**
	 * Where several endpoints share an address, CXF has not chosen yet.
	 */
	private static @Nullable JaxWs ownerOf(Exchange exchange) {
		Endpoint endpoint = exchange.getEndpoint();
		Set<?> several = (endpoint == null) ? (Set<?>) exchange.get(MultipleEndpointObserver.ENDPOINTS) : null;
		endpoint = CollectionUtils.isEmpty(several) ? endpoint : (Endpoint) several.iterator().next();
		return (endpoint != null) ? CxfParty.of(endpoint, false).owner() : null;
	}

	static void resume(Step step, SoapMessage message) {
		CxfServerCall own = of(message);
		if (own != null) {
			own.standAround(step, message);
		}
	}

	private void standAround(Step step, SoapMessage message) {
		if (this.inside == Thread.currentThread()) {
			enter();
			return;
		}
		this.inside = Thread.currentThread();
		stopWaiting();
		enter();
		step.runRest(message, (paused, thrown) -> {
			leave();
			this.inside = null;
			if (thrown != null) {
				this.call.escaped(CxfMessages.unwrap(thrown));
				this.reply.escaped();
			}
			if (paused && thrown == null) {
				if (this.accepted) {
					// The endpoint has suspended it, and is going to be run again before
					// any step.
					Guard.run("instrument an endpoint", this::scopeInvoker);
				}
				await(0);
			}
			else {
				end();
			}
		});
	}

	/**
	 * Puts the span and the fields on a thread that is going to take them off.
	 */
	private void enter() {
		if (this.scope == null && this.inside == Thread.currentThread() && this.call.isMapped()) {
			this.scope = this.call.enterThread();
		}
	}

	private void leave() {
		if (this.scope != null) {
			this.scope.close();
			this.scope = null;
		}
	}

	/**
	 * The headers have been read, and the parser stands at the payload.
	 */
	static void read(Step step, SoapMessage request) {
		CxfServerCall own = of(request);
		if (own != null) {
			Guard.run("read a request", () -> {
				XMLStreamReader reader = request.getContent(XMLStreamReader.class);
				own.read = reader != null;
				own.payload = (reader != null && reader.isStartElement()) ? reader.getName() : null;
				own.call.parsed();
				own.map(false);
			});
			own.enter();
		}
	}

	static void secured(SoapMessage request) {
		CxfServerCall own = of(request);
		if (own != null) {
			own.headers = Guard.get("read a request", () -> CxfMessages.headersOf(request));
		}
	}

	private void map(boolean passed) {
		StreamedMessage view = view();
		ServedEndpoint endpoint = CxfParty.of(this.exchange.getEndpoint(), false)
			.contract()
			.find(this.payload, view.action(), UnderstoodHeaders.rolesOf(this.request), passed);
		if (endpoint != null) {
			this.call.mapped(view, endpoint);
			this.reply.mapped();
		}
	}

	private StreamedMessage view() {
		return new StreamedMessage(this.read ? CxfMessages.versionOf(this.request) : null, this.payload,
				CxfMessages.actionOf(this.request),
				(this.headers != null) ? this.headers : CxfMessages.headersOf(this.request), null, null);
	}

	/**
	 * The request has passed security and the handlers. This throws the fault for one
	 * that lacks a field.
	 */
	static void invoke(Step step, SoapMessage request) {
		CxfServerCall own = of(request);
		if (own != null && !own.isForCxfItself()) {
			own.check();
			Guard.run("instrument an executor", own::followToExecutor);
		}
	}

	/**
	 * Whether CXF has handed the request to an endpoint of its own, as it does for
	 * reliable messaging.
	 */
	private boolean isForCxfItself() {
		return this.exchange.getEndpoint().getClass().getName().startsWith("org.apache.cxf.ws.");
	}

	private void check() {
		Guard.run("read a request", () -> {
			BindingOperationInfo operation = this.exchange.getBindingOperationInfo();
			if (operation != null && (MessageFacts.ENCRYPTED.equals(this.payload)
					|| "GET".equals(this.request.get(Message.HTTP_REQUEST_METHOD)))) {
				this.payload = Contract.payloadOf(operation);
			}
			if (!this.call.isMapped()) {
				map(true);
			}
		});
		enter();
		StreamedMessage view = view();
		try {
			this.call.check(view, false);
		}
		catch (SoapCallRefusedException ex) {
			this.call.failed(ex);
			// So CXF does not log it as a failure of the server.
			this.request.put(FaultMode.class, FaultMode.CHECKED_APPLICATION_FAULT);
			throw new SoapFault(ex.getMessage(), this.request.getVersion().getSender());
		}
		this.accepted = true;
		this.call.accepted(view);
	}

	/**
	 * An endpoint with an executor of its own runs on a thread that no interceptor is on.
	 */
	private void followToExecutor() {
		Service service = this.exchange.getService();
		if (service.getExecutor() == null || SynchronousExecutor.isA(service.getExecutor())) {
			return;
		}
		leave();
		scopeInvoker();
	}

	private void scopeInvoker() {
		Service service = this.exchange.getService();
		synchronized (service) {
			if (!(service.getInvoker() instanceof ScopedInvoker)) {
				service.setInvoker(new ScopedInvoker(service.getInvoker()));
			}
		}
	}

	static void reply(Step step, SoapMessage message) {
		CxfServerCall own = of(message);
		if (own != null) {
			Guard.run("read a reply", () -> own.reply.begin(message, own::view));
			resume(step, message);
		}
	}

	static void write(SoapMessage message) {
		CxfServerCall own = of(message);
		if (own != null) {
			Guard.run("copy a message", () -> {
				// A handler that answers by itself skips the first phases.
				own.reply.begin(message, own::view);
				if (!own.reply.tap(message)) {
					own.warnOfUnseenBytes();
				}
			});
		}
	}

	/**
	 * A chain unwinds. After a one-way request no fault follows.
	 */
	static void failed(SoapMessage message) {
		CxfServerCall own = of(message);
		Throwable thrown = CxfMessages.failureOf(message);
		if (own != null && thrown != null) {
			own.call.failed(CxfMessages.unwrap(thrown));
			if (own.inside == null && own.exchange.isOneWay()) {
				own.end();
			}
		}
	}

	@Override
	protected void gather() {
		this.reply.finish(this::view);
		Throwable thrown = this.call.thrown();
		// CXF answers these with a fault, but they are no answer of the service.
		if (thrown != null && !this.accepted && (!this.call.isMapped() || isMalformed(thrown))) {
			this.call.escaped(thrown);
		}
		if (this.accepted && this.payload == null) {
			this.call.streamed();
		}
	}

	private static boolean isMalformed(Throwable thrown) {
		return causesOf(thrown).anyMatch(XMLStreamException.class::isInstance);
	}

	@Override
	protected void finish() {
		this.call.end(this.reply.status());
	}

	private record ScopedInvoker(Invoker target) implements Invoker {

		@Override
		public @Nullable Object invoke(Exchange exchange, Object arguments) {
			if (!(exchange.get(KEY) instanceof CxfServerCall own) || own.scope != null) {
				return this.target.invoke(exchange, arguments);
			}
			ThreadScope scope = own.call.enterThread();
			try {
				return this.target.invoke(exchange, arguments);
			}
			finally {
				scope.close();
			}
		}

	}

}
