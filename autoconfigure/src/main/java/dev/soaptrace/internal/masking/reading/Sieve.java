package dev.soaptrace.internal.masking.reading;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.internal.xml.XmlTest;
import org.jspecify.annotations.Nullable;

/**
 * Knows what is of interest in a parsed message. Most of a large one is lists of which
 * nothing is, and to look at an item costs a third of reading it.
 */
public abstract class Sieve implements XmlTest {

	/** The most elements that are looked at ahead of the reader. */
	private static final int LOOKAHEAD = 64;

	/**
	 * Names that were of no interest, by their hash. A list has few, and repeats them.
	 */
	private @Nullable Name @Nullable [] dullNames;

	/** The elements that the last look has passed. */
	int elements;

	/** Their names and texts, in characters. */
	int characters;

	/**
	 * Whether a value of that name is of interest, with all that is in it.
	 */
	protected abstract boolean isNotable(Name name);

	/**
	 * Whether a text that holds no further values could tell a secret.
	 */
	protected abstract boolean mayTellASecret(String text, boolean oneWord);

	/**
	 * Whether JSON may have a member that is sought.
	 */
	protected abstract boolean seeksIn(String json);

	/**
	 * The value of a pair is named by its key, which may come later.
	 */
	final boolean wants(Name name) {
		return (name.traits() & Tree.ANY_VALUE) != 0 || isNotable(name);
	}

	final boolean wants(String text) {
		int kinds = TextReader.kinds(text, 0, text.length());
		return TextReader.mayHoldValues(kinds) || mayTellASecret(text, TextReader.isOneWord(kinds));
	}

	/**
	 * Whether an element is small, and has no name and no text of interest in it.
	 */
	final boolean findsNothingIn(XmlNode element) {
		this.elements = 0;
		this.characters = 0;
		return element.passes(this);
	}

	@Override
	public final boolean element(String qualifiedName) {
		return ++this.elements <= LOOKAHEAD && dullName(qualifiedName) != null;
	}

	@Override
	public final boolean attribute(String qualifiedName, String value) {
		Name name = dullName(qualifiedName);
		return name != null && (name.is(Trait.XMLNS) || (!Pairs.isKey(name, value, 0, value.length()) && text(value)));
	}

	@Override
	public final boolean text(String text) {
		this.characters += text.length();
		return !wants(text);
	}

	private @Nullable Name dullName(String text) {
		@Nullable Name[] known = this.dullNames;
		if (known == null) {
			known = new Name[64];
			this.dullNames = known;
		}
		int slot = text.hashCode() & (known.length - 1);
		Name name = known[slot];
		if (name == null || !name.text().equals(text)) {
			name = Names.of(text);
			if (wants(name) || name.is(Trait.REFERENCE)) {
				return null;
			}
			known[slot] = name;
		}
		return name;
	}

}
