package dev.soaptrace.internal.call;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.headers.HeaderPlan;
import dev.soaptrace.internal.headers.Route;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.observation.TracedContext;
import dev.soaptrace.internal.recording.ReceivedHeaders;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.scope.HeaderFrame;
import org.jspecify.annotations.Nullable;

/**
 * The headers that we add to a client's call: the caller's, those of its destinations,
 * and the trace context.
 */
final class ClientHeaders {

	private final Channel channel;

	private final URI uri;

	private final TracedContext context;

	private final MaskedRecord record;

	private @Nullable URI chosenUri;

	private Route route;

	/** The destinations' transport headers, which change with the route. */
	private @Nullable Map<String, String> ofDestinations;

	private List<HeaderFrame> scopes = List.of();

	private boolean addedSoapHeaders;

	ClientHeaders(Channel channel, URI uri, TracedContext context, MaskedRecord record) {
		this.channel = channel;
		this.uri = uri;
		this.context = context;
		this.record = record;
		this.route = route();
	}

	private Route route() {
		Route found = this.channel.destinations().routeTo(this.uri, this.chosenUri);
		this.context.partner(Texts.cut(Texts.oneLine(found.partner()), Texts.NAME));
		return found;
	}

	void leadTo(@Nullable URI target) {
		URI chosen = this.uri.equals(target) ? null : target;
		if (!Objects.equals(chosen, this.chosenUri)) {
			this.chosenUri = chosen;
			this.route = route();
			// A sender that fails over has moved on, and the keys of one partner must not
			// follow it.
			this.ofDestinations = (this.ofDestinations != null) ? take(this.route.headers()) : null;
		}
	}

	/**
	 * Adds the SOAP headers.
	 * @param offer takes the caller's transport headers
	 */
	void addTo(Message request, List<HeaderFrame> open, BiConsumer<String, String> offer) {
		this.scopes = open;
		HeaderPlan caller = HeaderPlan.ofCaller(this.uri, open, this.channel.providers().get());
		take(caller).forEach(offer);
		HeaderPlan destinations = this.route.headers();
		this.ofDestinations = take(destinations);
		this.addedSoapHeaders = !caller.soap().isEmpty() || !destinations.soap().isEmpty();
		if (this.addedSoapHeaders) {
			caller.soap().forEach((header) -> request.addHeader(header, false));
			destinations.soap().forEach((header) -> request.addHeader(header, false));
		}
		if (this.route.propagation().inSoap()) {
			this.context.outgoing()
				.forEach((field, value) -> Guard.run("add trace context to a SOAP header", () -> request
					.addHeader(SoapBlock.ofText(new QName(MessageFacts.TRACE_CONTEXT_NAMESPACE, field), value), true)));
		}
	}

	boolean addedSoapHeaders() {
		return this.addedSoapHeaders;
	}

	/**
	 * Learns the secrets of a plan, and returns its transport headers.
	 */
	private Map<String, String> take(HeaderPlan plan) {
		for (String secret : plan.secrets()) {
			this.record.masker().secret(secret);
		}
		return plan.transport();
	}

	/**
	 * Hands out the transport headers. Of those with one name, the first counts.
	 */
	void forTransport(Map<String, String> offered, BiConsumer<String, String> transport) {
		offered.forEach(transport);
		if (this.ofDestinations != null) {
			this.ofDestinations.forEach(transport);
		}
		if (this.route.propagation().inTransport()) {
			this.context.outgoing().forEach((name, value) -> {
				if (TransportHeaders.canHold(value)) {
					transport.accept(name, value);
				}
			});
		}
	}

	/**
	 * Gives the caller's scopes the headers of the reply, while its connection is open.
	 */
	void shareReply(ReceivedHeaders transport, Supplier<List<?>> soap) {
		if (!this.scopes.isEmpty()) {
			Guard.run("read the headers of a reply", () -> {
				this.scopes.forEach((open) -> open.reply(HeaderFrame.Reply.NONE));
				transport.all();
				HeaderFrame.Reply reply = new HeaderFrame.Reply(transport::first, soap.get());
				this.scopes.forEach((open) -> open.reply(reply));
			});
		}
	}

}
