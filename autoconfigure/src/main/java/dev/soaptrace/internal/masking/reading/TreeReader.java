package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.xml.XmlAttribute;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlWalk;
import org.jspecify.annotations.Nullable;

/**
 * Reads a parsed message into values, as {@link Reader} does for a text, so that the same
 * selectors and rules apply to both. It reads only as far as it is asked to. No method
 * but {@link #finish} throws.
 * <p>
 * It passes over the elements in which the {@link Sieve} finds nothing. The first few of
 * each run stay, without their content, so that those around it do not become neighbours.
 */
public final class TreeReader implements AutoCloseable {

	/** The most elements that are read. */
	public static final int MAX_ELEMENTS = 100_000;

	/** The most characters of escaped XML and JSON that are read. */
	public static final int MAX_ESCAPED_CHARACTERS = 1_000_000;

	/**
	 * The most characters that are read of any other text, and of a message for its
	 * secrets alone.
	 */
	private static final int LONGEST_TEXT = 128 * 1024;

	private final XmlNode root;

	private final Layer document = new Layer("", false);

	private final Reading reading = new Reading(InputKind.BODY, Name.NONE, this.document, Space.take(64));

	private final Tree tree = this.reading.tree;

	/** The texts of the open elements that have several. */
	private final Map<Integer, StringBuilder> joined = new HashMap<>(0);

	/**
	 * Comments and the like, which are searched for secrets and are no part of a value.
	 */
	private final List<Layer> asides = new ArrayList<>(0);

	private final Sieve sieve;

	private @Nullable XmlWalk walk;

	private int open;

	private int elements;

	/** The outermost open element that is of interest with all that is in it, or 0. */
	private int notable;

	/** How many siblings in a row have just been passed over. */
	private int run;

	private boolean hasPassedOver;

	private int characters;

	private int escapedCharacters;

	private Coverage coverage = Coverage.WHOLE;

	private boolean tooComplex;

	public TreeReader(XmlNode root, Sieve sieve) {
		this.root = root;
		this.sieve = sieve;
		this.walk = new XmlWalk(root);
		// What withholds the root has to reach every text.
		this.tree.set(0, Tree.END, Integer.MAX_VALUE);
	}

	public Reading reading() {
		return this.reading;
	}

	public boolean hasPassedOver() {
		return this.hasPassedOver;
	}

	public Coverage coverage() {
		return this.coverage;
	}

	/**
	 * Reads all of the message.
	 * @return the reader to go on with
	 */
	public TreeReader readAll() {
		return read(Integer.MAX_VALUE);
	}

	/**
	 * Reads the part of the message that is searched for secrets which another text may
	 * repeat.
	 * @return the reader to go on with
	 */
	public TreeReader readForSecrets() {
		return read(LONGEST_TEXT);
	}

	/**
	 * A message with references is read to its end, because any element may belong to any
	 * other.
	 */
	private TreeReader read(int characterLimit) {
		XmlWalk walk = this.walk;
		try {
			while (walk != null) {
				if (walk.isLeaving()) {
					close(true);
				}
				else if (walk.node().kind() != XmlNode.Kind.ELEMENT) {
					content(walk.node());
				}
				else if (this.elements >= MAX_ELEMENTS) {
					return end(Coverage.TOO_LARGE);
				}
				else {
					this.tree.mark(this.open, Tree.HAS_ELEMENTS, this.open > 0);
					if (this.characters >= characterLimit && !this.reading.hasReferences) {
						break;
					}
					element(walk);
				}
				if (this.reading.hasReferences && this.hasPassedOver) {
					return startAgain();
				}
				if (!walk.advance()) {
					return end(this.coverage);
				}
			}
			return this;
		}
		catch (WorkLimitException ex) {
			this.tooComplex = true;
			return end(Coverage.TOO_LARGE);
		}
		catch (RuntimeException ex) {
			return end(Coverage.UNREADABLE);
		}
	}

	/**
	 * A reference may lead back to an element that was passed over.
	 */
	private TreeReader startAgain() {
		close();
		TreeReader whole = new TreeReader(this.root, this.sieve);
		whole.reading.hasReferences = true;
		return whole.readAll();
	}

	private TreeReader end(Coverage reached) {
		this.walk = null;
		this.coverage = this.tooComplex ? Coverage.TOO_LARGE : reached;
		while (this.open > 0) {
			close(false);
		}
		if (this.reading.hasReferences) {
			References.follow(this.reading);
		}
		return this;
	}

	private void element(XmlWalk walk) {
		XmlNode node = walk.node();
		Name name = Names.of(node.qualifiedName());
		String only = node.onlyText();
		if (only == null && this.notable == 0 && !this.reading.hasReferences && !holdsAKey(name)
				&& this.sieve.findsNothingIn(node) && node.firstElement() != null) {
			passOver(name, node);
			walk.skipContent();
			return;
		}
		this.elements++;
		this.run = 0;
		this.open = add(ValueKind.ELEMENT, name, node.namespace());
		read(node.attributes());
		if (only != null) {
			text(only);
			walk.skipContent();
			close(true);
		}
		else if (this.notable == 0
				&& (holdsAKey(name) || this.sieve.wants(name) || !this.tree.extras(this.open).keys.isEmpty())) {
			this.notable = this.open;
		}
	}

	/** The key of a pair may be wrapped in further elements. */
	private static boolean holdsAKey(Name name) {
		return (name.traits() & Tree.ANY_KEY) != 0;
	}

	private void passOver(Name name, XmlNode element) {
		this.hasPassedOver = true;
		if (this.run++ < Value.NEIGHBOURS) {
			this.tree.mark(add(ValueKind.ELEMENT, name, element.namespace()), Tree.HAS_ELEMENTS, true);
		}
		this.elements += this.sieve.elements;
		count(this.sieve.characters + 4 * this.sieve.elements);
	}

	private void read(List<XmlAttribute> attributes) {
		boolean key = false;
		for (int i = 0; i < attributes.size(); i++) {
			XmlAttribute attribute = attributes.get(i);
			Name name = Names.of(attribute.qualifiedName());
			if (!name.is(Trait.XMLNS)) {
				readText(add(ValueKind.ATTRIBUTE, name, attribute.namespace()), attribute.value());
				key |= Pairs.isKey(name, attribute.value(), 0, attribute.value().length());
				this.reading.hasReferences |= References.idIn(name, attribute.value().strip()) != null;
			}
		}
		if (key) {
			Pairs.amongAttributes(this.tree, this.open, true);
		}
	}

	private int add(ValueKind kind, Name name, @Nullable String namespace) {
		int value = this.tree.add(kind, name, this.document, 0, 0, this.open);
		this.tree.mark(value, Tree.PARSED, true);
		if (this.characters >= LONGEST_TEXT && this.reading.endOfStart == 0) {
			this.reading.endOfStart = value;
		}
		this.tree.namespace(value, namespace);
		count(name.text().length() + 3);
		return value;
	}

	private void count(int read) {
		this.characters += read;
		this.tree.allow(read);
	}

	private void content(XmlNode node) {
		switch (node.kind()) {
			case TEXT, CDATA -> text(node.value());
			case COMMENT, INSTRUCTION -> aside(node.value());
			case STREAMED -> this.coverage = Coverage.UNREADABLE;
			default -> {
				// Attachments and entities are never read.
			}
		}
	}

	private void text(String text) {
		if (this.tree.has(this.open, Tree.HAS_TEXT)) {
			String first = Objects.requireNonNull(this.tree.text(this.open));
			if (this.tree.has(this.open, Tree.HAS_ELEMENTS)) {
				// A secret in one part does not go on in the next.
				aside(this.joined.containsKey(this.open) ? "" : first);
				aside(text);
			}
			StringBuilder all = this.joined.computeIfAbsent(this.open, (any) -> new StringBuilder(first));
			all.append(text, 0, Math.max(0, Math.min(text.length(), MAX_ESCAPED_CHARACTERS + 1 - all.length())));
		}
		else if (Markup.skipSpace(text, 0, text.length()) < text.length()) {
			this.tree.mark(this.open, Tree.HAS_TEXT, true);
			this.tree.text(this.open, text);
		}
	}

	private void aside(String text) {
		if (!text.isBlank()) {
			Layer layer = this.tree.layerOf(text.substring(0, Math.min(text.length(), LONGEST_TEXT)),
					text.length() > LONGEST_TEXT);
			layer.owner = this.open;
			this.asides.add(layer);
			count(layer.text().length());
		}
	}

	private void close(boolean closed) {
		int element = this.open;
		this.open = this.tree.get(element, Tree.PARENT);
		this.notable = (this.notable == element) ? 0 : this.notable;
		this.run = 0;
		boolean leaf = !this.tree.has(element, Tree.HAS_ELEMENTS);
		StringBuilder several = this.joined.isEmpty() ? null : this.joined.remove(element);
		String text = (several != null) ? several.toString() : this.tree.text(element);
		if (leaf && !closed) {
			this.tree.mark(element, Tree.UNCLOSED | Tree.SHORTENED, true);
		}
		try {
			if (text != null && leaf && isXml(text)) {
				this.tree.mark(element, Tree.HOLDS_XML, true);
				readEscaped(element, text);
			}
			else if (text != null) {
				readText(element, text);
			}
			if (!leaf) {
				Pairs.amongChildren(this.reading, element, this.document, !closed && this.coverage != Coverage.WHOLE,
						0);
			}
		}
		catch (WorkLimitException ex) {
			this.tooComplex = true;
		}
	}

	public static boolean startsLikeXml(String text) {
		return Markup.peek(text, Markup.contentStart(text)) == '<';
	}

	private static boolean isXml(String text) {
		return startsLikeXml(text) && (text.length() > MAX_ESCAPED_CHARACTERS
				|| text.charAt(Markup.trimEnd(text, 0, text.length()) - 1) == '>');
	}

	public static boolean mayHoldJson(String text) {
		return text.indexOf('{') >= 0;
	}

	private void readText(int value, String text) {
		if (mayHoldJson(text) && this.sieve.seeksIn(text)) {
			readEscaped(value, text);
		}
		else {
			setText(value, text, LONGEST_TEXT);
		}
	}

	private void setText(int value, String text, int limit) {
		int length = Math.min(text.length(), limit);
		if (length < text.length()) {
			this.tree.mark(value, Tree.SHORTENED, true);
		}
		this.tree.text(value, text.substring(0, length));
		this.tree.mark(value, Tree.NO_NUMBER, Markup.peek(text, 0) > '9');
		this.tree.set(value, Tree.END, length);
		count(length);
	}

	/**
	 * Escaped XML and JSON are read at once, because a selector may name a value in them.
	 */
	private void readEscaped(int value, String text) {
		int room = MAX_ESCAPED_CHARACTERS - this.escapedCharacters;
		this.escapedCharacters += Math.min(text.length(), room);
		this.coverage = (text.length() > room) ? Coverage.TOO_LARGE : this.coverage;
		setText(value, text, room);
		this.tree.mark(value, Tree.READ, true);
		readLayer(this.tree.ownLayer(value), value);
	}

	private void readLayer(Layer layer, int owner) {
		int first = this.reading.layers().size();
		this.reading.add(layer, owner);
		Reader.readLayers(this.reading, first, true);
	}

	/**
	 * Gets the values ready to be judged. Of all their texts, it reads those that will be
	 * shown, and those in which a secret may be found that these could repeat.
	 * @param shown the values that will be shown
	 * @throws WorkLimitException if the message would take more than linear time
	 */
	public Reading finish(List<Value> shown) {
		if (this.walk != null) {
			end(this.coverage);
		}
		if (this.tooComplex) {
			throw new WorkLimitException();
		}
		BitSet wanted = new BitSet(0);
		for (Value value : shown) {
			wanted.set(value.index);
		}
		int parsed = this.tree.size();
		for (int i = 1; i < parsed; i++) {
			String text = (this.tree.has(i, Tree.PARSED) && !this.tree.has(i, Tree.READ)) ? this.tree.text(i) : null;
			if (text != null && (wanted.get(i) || this.tree.has(i, Tree.HAS_ELEMENTS) || this.sieve.wants(text))) {
				readLayer(this.tree.ownLayer(i), i);
			}
		}
		for (Layer aside : this.asides) {
			readLayer(aside, aside.owner);
		}
		this.tree.passTraitsDown();
		return this.reading;
	}

	@Override
	public void close() {
		this.reading.close();
	}

	/**
	 * Whether all that was asked for could be read.
	 */
	public enum Coverage {

		/** It could. */
		WHOLE,

		/** The message is beyond a limit. */
		TOO_LARGE,

		/** A part of it is streamed, malformed or consumed. */
		UNREADABLE

	}

}
