package dev.soaptrace.internal.jaxws.streams;

import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.jaxws.owners.JaxWs;
import dev.soaptrace.internal.jaxws.owners.Party;
import dev.soaptrace.internal.message.ContentType;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.recording.Ending;
import org.jspecify.annotations.Nullable;

/**
 * A client's call on either stack.
 */
public abstract class OutgoingCall extends OpenCall<ClientCall> {

	protected static final Ending CANCELLED = Ending.error("Cancelled", "The caller has cancelled the call");

	/** The stacks throw for this where no hook sees it. */
	protected static final Ending EMPTY_REPLY = Ending.error("EmptyReply",
			"The reply has no message, but the operation needs one");

	private static final String TRACEPARENT = "traceparent";

	private static final int TRACE_ID_END = 35;

	private @Nullable ReplyStream replyStream;

	protected OutgoingCall(JaxWs owner, URI uri) {
		super(owner, ClientCall.to(uri, owner.channel()));
	}

	/**
	 * What traces the calls of a client, if anything does.
	 */
	protected static @Nullable JaxWs ownerOf(Party client) {
		JaxWs owner = client.owner();
		return (owner != null && owner.channel().properties().client().enabled()) ? owner : null;
	}

	/**
	 * An address as a URI, even if the stack is going to refuse it.
	 */
	protected static URI uriOf(String address) {
		try {
			return new URI(address);
		}
		catch (URISyntaxException ex) {
			return URI.create("invalid:address");
		}
	}

	/**
	 * The transport headers of the request with ours among them. The given map is the
	 * application's, and may outlive the call.
	 */
	protected final Map<String, List<String>> withOurHeaders(@Nullable Object headers) {
		Map<String, String> ours = this.call.transportHeaders();
		Map<String, List<String>> all = HeaderMap.with(headers, ours);
		String parent = ours.get(TRACEPARENT);
		String sent = (parent != null) ? new HeaderMap(all).first(TRACEPARENT) : null;
		// A route passes on the headers of the request that it serves, which would skip
		// our spans.
		if (parent != null && sent != null && !sent.equals(parent) && sent.regionMatches(0, parent, 0, TRACE_ID_END)) {
			all.put(TRACEPARENT, new ArrayList<>(List.of(parent)));
		}
		return all;
	}

	/**
	 * Copies a reply while the stack reads it.
	 */
	protected final ReplyStream tap(InputStream in, ByteSink sink) {
		this.replyStream = new ReplyStream(in, sink);
		return this.replyStream;
	}

	/**
	 * The caller has got a reply, or the exception that stands for it.
	 */
	protected final void completed(@Nullable Fault fault) {
		// A parser stops short of the closing tags. It may be long before attachments
		// come.
		if (this.replyStream != null && (this.call.thrown() == null || fault != null)) {
			this.replyStream.readAhead(this.call.wantedSize(),
					!new ContentType(this.call.received().first("Content-Type")).isMultipart());
		}
		StreamedMessage reply = StreamedMessage.reply(fault);
		this.call.received(reply);
		this.call.replied(reply, fault != null);
		this.call.completed(reply);
	}

	@Override
	protected void finish() {
		if (this.replyStream != null) {
			this.replyStream.stopCopying();
		}
		Guard.run("end a call", () -> this.call.closing(List::of));
		this.call.end();
	}

}
