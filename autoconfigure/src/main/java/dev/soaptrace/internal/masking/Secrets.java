package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;

/**
 * The secrets known in one exchange.
 */
final class Secrets {

	/** Masking every "1" would shred the text, and give the secret away by the gaps. */
	private static final int SHORTEST = 3;

	private static final int SHORTEST_PART = 4;

	private static final int MAX_CHARACTERS = 8 << 20;

	private final int capacity;

	private final int configured;

	private List<Secret> secrets;

	private long characters;

	private boolean overflowed;

	Secrets(List<Secret> configured, int capacity) {
		this.secrets = configured;
		this.configured = configured.size();
		this.capacity = capacity;
	}

	/**
	 * Whether a value inside a masked element is worth remembering. Flags and the URLs of
	 * issuers and audiences are not: they recur as themselves all over an exchange.
	 */
	static boolean isTelling(String part) {
		return part.length() >= SHORTEST_PART && !part.startsWith("urn:") && !part.startsWith("http://")
				&& !part.startsWith("https://");
	}

	void add(String value) {
		add(value.strip(), false);
		// If it was sent unescaped, the parser's complaint quotes the "entity" in it.
		int entity = value.indexOf('&') + 1;
		if (entity > 0) {
			add(value.substring(entity, Markup.nameEnd(value, entity)), false);
		}
	}

	void addPart(String value) {
		if (isTelling(value)) {
			add(value);
		}
	}

	void addBeginning(String value) {
		add(value.strip(), true);
	}

	private void add(String value, boolean cut) {
		if (value.length() < SHORTEST || isLiteral(value) || contains(value, cut)) {
			return;
		}
		int remembered = this.secrets.size() - this.configured;
		if (remembered == this.capacity || this.characters + value.length() > MAX_CHARACTERS) {
			this.overflowed = true;
			return;
		}
		if (remembered == 0) {
			this.secrets = new ArrayList<>(this.secrets);
		}
		this.characters += value.length();
		this.secrets.add(Secret.of(value, cut));
	}

	private static boolean isLiteral(String value) {
		return value.equals("true") || value.equals("false") || value.equals("null") || value.equals(Edits.MASK);
	}

	private boolean contains(String value, boolean cut) {
		for (Secret secret : this.secrets) {
			if (secret.value().equals(value) && (secret.cut() || !cut)) {
				return true;
			}
		}
		return false;
	}

	List<Secret> all() {
		return this.secrets;
	}

	boolean mayBeIn(String text) {
		for (int i = 0; i < this.secrets.size(); i++) {
			if (text.contains(this.secrets.get(i).anchor())) {
				return true;
			}
		}
		return this.overflowed;
	}

	/** Note that an input was given up on before all its secrets were found. */
	void markIncomplete() {
		this.overflowed = true;
	}

	boolean overflowed() {
		return this.overflowed;
	}

}
