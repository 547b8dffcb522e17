package dev.soaptrace.internal.recording;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

import dev.soaptrace.exchange.CapturedMessage;
import dev.soaptrace.internal.capture.BodyCopy;
import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.masking.ExchangeMasker;
import dev.soaptrace.internal.masking.MaskedBody;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.payload.Found;
import dev.soaptrace.internal.settings.MessagesProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Level;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Collects one message while it passes. Even without capture it may keep the tree and the
 * first bytes, because a reason may repeat what they hold.
 */
public final class UnmaskedMessage implements ByteSink {

	private static final int MAX_HEADER_VALUES = 100;

	private final Limits limits;

	private final boolean mayBeRepeated;

	private boolean keepsStart;

	private @Nullable Function<Predicate<String>, Map<String, List<String>>> headers;

	private @Nullable BodyCopy copy;

	private @Nullable BodyText service;

	/**
	 * The message as the application saw it. An interceptor may put an encrypted one in
	 * its place.
	 */
	private @Nullable XmlNode tree;

	private @Nullable BodyStart start;

	private boolean complete;

	private boolean serviceIsWire;

	private boolean headersLearnt;

	private boolean bytesLearnt;

	/** Whether the application has seen more of it than the masker has of its tree. */
	private boolean treeUnknown;

	/**
	 * Begins a message.
	 * @param mayBeRepeated whether the masker must know it before it masks a reason
	 */
	public UnmaskedMessage(Limits limits, boolean mayBeRepeated) {
		this.limits = limits;
		this.mayBeRepeated = mayBeRepeated;
		this.keepsStart = mayBeRepeated;
	}

	public int maxSize() {
		return this.limits.maxSize();
	}

	public boolean needsBytes() {
		return this.limits.transport() || this.limits.service();
	}

	/**
	 * Keeps the beginning of the body even without capture.
	 */
	void keepStart() {
		this.keepsStart = true;
	}

	/**
	 * Whether any of the body is kept, for capture or not.
	 */
	public boolean wantsBody() {
		return this.keepsStart || needsBytes();
	}

	/**
	 * Says where the transport headers are. They are read only if needed.
	 * @param headers gives at least those whose names are wanted
	 */
	public void headers(Function<Predicate<String>, Map<String, List<String>>> headers) {
		this.headers = headers;
	}

	/**
	 * Gets ready for the bytes of the body.
	 */
	public ByteSink body(Function<String, @Nullable String> header) {
		if (!wantsBody()) {
			return ByteSink.NONE;
		}
		if (!needsBytes()) {
			this.start = (this.start != null) ? this.start : new BodyStart(this.limits.maxSize());
			return this.start;
		}
		if (this.copy == null) {
			this.copy = new BodyCopy(this.limits.maxSize(), header.apply("Content-Type"),
					header.apply("Content-Encoding"));
		}
		return this;
	}

	public ByteSink body(Map<String, List<String>> known) {
		this.headers = (wanted) -> known;
		return body((name) -> TransportHeaders.first(known, name));
	}

	/**
	 * The same with headers that can still be read when the call ends.
	 */
	public ByteSink bodyWith(ReceivedHeaders transport) {
		headers(transport::named);
		return body(transport::first);
	}

	/**
	 * Forgets the bytes so far, which did not leave.
	 */
	public void discardBody() {
		this.copy = null;
		this.start = null;
		this.complete = false;
	}

	/**
	 * Takes the message as the application sees it. The first call counts.
	 */
	public void service(Message message) {
		keepTree(message);
		try {
			if (this.limits.service() && this.service == null && !this.serviceIsWire) {
				this.serviceIsWire = message.isArriving();
				XmlNode root = this.serviceIsWire ? null : message.root();
				BodyText none = this.serviceIsWire ? null : BodyText.none("unsupported message type");
				this.service = (root != null) ? XmlWriter.write(root, this.limits.maxSize()) : none;
			}
		}
		catch (RuntimeException ex) {
			this.service = new BodyText(null, false, List.of(), "the message could not be read");
		}
	}

	/**
	 * Keeps its tree for the masker, if that can be read without parsing further.
	 */
	public void keepTree(Message message) {
		this.treeUnknown = true;
		try {
			if (this.mayBeRepeated && this.tree == null && (!message.isArriving() || message.hasWholePayload())) {
				this.tree = message.isArriving() ? Envelope.of(message).payload() : message.root();
			}
		}
		catch (RuntimeException ex) {
			// It is malformed, and its bytes have to do.
		}
	}

	/**
	 * Takes a reply in place of one that the application had made before.
	 */
	public void replaceService(Message message) {
		this.service = null;
		this.tree = null;
		service(message);
	}

	@Override
	public void write(int b) {
		if (this.copy != null) {
			this.copy.write(b);
		}
	}

	@Override
	public void write(byte[] bytes, int offset, int length) {
		if (this.copy != null) {
			this.copy.write(bytes, offset, length);
		}
	}

	@Override
	public void complete() {
		this.complete = true;
	}

	/**
	 * Shows the masker the message as the application saw it, once, and lets go of that.
	 * @param searched what payload rules have read of it, if that will do
	 */
	public void learnSecretsOfTree(ExchangeMasker masker, Found searched) {
		if (this.tree != null && searched.isWhole()) {
			searched.judge(masker);
		}
		else if (this.tree != null) {
			this.treeUnknown = !masker.learn(this.tree);
		}
		this.tree = null;
	}

	/**
	 * The same for its bytes, which also have what interceptors added, such as a
	 * WS-Security password.
	 */
	public void learnSecretsOfBytes(ExchangeMasker masker) {
		if (!this.bytesLearnt) {
			this.bytesLearnt = true;
			mask(bytes(), masker);
		}
	}

	public void learnSecretsOfHeaders(ExchangeMasker masker) {
		if (!this.headersLearnt && this.headers != null) {
			this.headersLearnt = true;
			masker.learnHeaders(this.headers.apply(masker::mayBeSecret));
		}
	}

	/**
	 * Shows the masker all values, for strict mode, or tells it that some are out of
	 * reach.
	 */
	public void learnValues(ExchangeMasker masker) {
		learnSecretsOfHeaders(masker);
		learnSecretsOfTree(masker, Found.NOTHING);
		learnSecretsOfBytes(masker);
		BodyText bytes = this.treeUnknown ? bytes() : null;
		if (this.treeUnknown && (bytes == null || bytes.text() == null || bytes.truncated() || !bytes.endsEnvelope())) {
			masker.reasons().missValues();
		}
	}

	/**
	 * Whether it was streamed, and has passed us only encrypted.
	 */
	public boolean isOnlyCiphertext() {
		BodyText bytes = this.treeUnknown ? bytes() : null;
		return bytes != null && bytes.text() != null && bytes.text().contains(MessageFacts.ENCRYPTED.getLocalPart());
	}

	/**
	 * Whether there is a tree, so that the bytes are not all that is known of the
	 * message.
	 */
	public boolean hasTree() {
		return this.tree != null;
	}

	/**
	 * Whether {@link #finish} shows the masker the bytes.
	 */
	public boolean capturesBytes() {
		return this.limits.transport();
	}

	/**
	 * The text of the bytes that were kept.
	 */
	public @Nullable BodyText bytes() {
		if (this.copy != null) {
			return this.copy.read();
		}
		return (this.start != null) ? this.start.read(readHeaders()) : null;
	}

	public @Nullable CapturedMessage finish(ExchangeMasker masker) {
		if (this.headers == null && this.copy == null && this.service == null) {
			return null;
		}
		Map<String, List<String>> raw = readHeaders();
		Map<String, List<String>> masked = bounded(masker.headers(raw));
		long seen = (this.copy != null) ? this.copy.size() : 0;
		long declared = contentLength(raw);
		BodyText wire = (this.copy != null && (this.limits.transport() || this.serviceIsWire) && seen > 0)
				? this.copy.read() : null;
		if (wire != null && ((declared < 0) ? !this.complete : seen < declared) && !wire.endsEnvelope()) {
			wire = new BodyText(wire.text(), true, wire.attachments(), wire.withheld());
		}
		MaskedBody serviceBody = mask(this.service, masker);
		MaskedBody body = mask(wire, masker);
		MaskedBody shown = this.serviceIsWire ? body : serviceBody;
		String withheld = withheld(wire, body);
		return new CapturedMessage(TransportHeaders.first(masked, "Content-Type"), Math.max(seen, declared), masked,
				(body != null && this.limits.transport()) ? body.text() : null, (shown != null) ? shown.text() : null,
				(wire != null && wire.truncated()) || (this.service != null && this.service.truncated()),
				(wire != null && !wire.attachments().isEmpty())
						? wire.attachments().stream().map(masker::attachment).toList() : List.of(),
				(withheld != null) ? withheld : withheld(this.service, serviceBody));
	}

	private static @Nullable String withheld(@Nullable BodyText body, @Nullable MaskedBody masked) {
		if (body != null && body.withheld() != null) {
			return body.withheld();
		}
		return (masked != null) ? masked.withheld() : null;
	}

	private Map<String, List<String>> readHeaders() {
		return (this.headers != null) ? this.headers.apply((name) -> true) : Map.of();
	}

	private static @Nullable MaskedBody mask(@Nullable BodyText body, ExchangeMasker masker) {
		return (body != null && body.text() != null) ? masker.body(body.text(), body.truncated()) : null;
	}

	private static Map<String, List<String>> bounded(Map<String, List<String>> headers) {
		if (fit(headers)) {
			return headers;
		}
		Map<String, List<String>> kept = new LinkedHashMap<>();
		int room = MAX_HEADER_VALUES;
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			for (String value : header.getValue()) {
				if (room-- > 0) {
					kept.computeIfAbsent(Texts.cut(header.getKey(), Texts.NAME), (name) -> new ArrayList<>(1))
						.add(Texts.cut(value, Texts.SENTENCE));
				}
			}
		}
		return kept;
	}

	private static boolean fit(Map<String, List<String>> headers) {
		int count = 0;
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			for (String value : header.getValue()) {
				if (++count > MAX_HEADER_VALUES || value.length() > Texts.SENTENCE
						|| header.getKey().length() > Texts.NAME) {
					return false;
				}
			}
		}
		return true;
	}

	private static long contentLength(Map<String, List<String>> headers) {
		String length = TransportHeaders.first(headers, "Content-Length");
		try {
			return (length != null) ? Long.parseLong(length.strip()) : -1;
		}
		catch (NumberFormatException ex) {
			return -1;
		}
	}

	/**
	 * What is kept of a message.
	 *
	 * @param maxSize the most of each body
	 * @param transport whether its bytes are
	 * @param service whether the application's view of it is
	 */
	public record Limits(int maxSize, boolean transport, boolean service) {

		public static Limits of(MessagesProperties messages) {
			return new Limits((int) messages.maxSize().toBytes(), messages.levels().contains(Level.TRANSPORT),
					messages.levels().contains(Level.SERVICE));
		}

		public Limits withoutCapture() {
			return new Limits(this.maxSize, false, false);
		}
	}

}
