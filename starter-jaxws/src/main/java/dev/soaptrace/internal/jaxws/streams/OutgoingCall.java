package dev.soaptrace.internal.jaxws.streams;

import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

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

	/** Stands for an address that the stack is going to refuse. */
	public static final URI NO_ADDRESS = URI.create("invalid:address");

	/** The value that a schema validator quotes, in any language. */
	private static final Pattern INVALID_VALUE = Pattern
		.compile("cvc-(?!complex-type|elt)[\\w.-]+ ?:[^']{0,40}'(.{1,500}?)'(?!\\w)", Pattern.DOTALL);

	private @Nullable ReplyStream replyStream;

	private boolean written;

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
	 * The transport headers of the request with ours among them. The given map is the
	 * application's, and may outlive the call.
	 */
	protected final Map<String, List<String>> withOurHeaders(@Nullable Object headers) {
		Map<String, List<String>> all = HeaderMap.copyOf(headers);
		this.call.transportHeaders((name, value) -> HeaderMap.offer(all, name, value));
		return all;
	}

	public void written() {
		if (!this.written) {
			this.written = true;
			this.call.written();
		}
	}

	/**
	 * The caller gets an exception. If the request has not been written, nothing tells
	 * whether a value in it is a secret.
	 */
	protected final void threw(Throwable thrown) {
		this.call.failed(thrown, null);
		if (!this.written) {
			causesOf(thrown).flatMap((cause) -> INVALID_VALUE.matcher(String.valueOf(cause.getMessage())).results())
				.forEach((match) -> this.call.suspect(match.group(1)));
		}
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
