package dev.soaptrace.internal.masking.deciding;

import java.util.ArrayList;
import java.util.List;

import dev.soaptrace.internal.masking.reading.HttpSchemes;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.WorkLimitException;

/**
 * The secrets known in one exchange.
 */
public final class Secrets {

	/** Masking every "1" would shred the text, and give the secret away by the gaps. */
	private static final int SHORTEST = 3;

	/** Shorter cookies are preferences, such as a language, and turn up everywhere. */
	private static final int SHORTEST_COOKIE = 8;

	private static final int MAX_SECRETS = 512;

	private static final int MAX_CHARACTERS = 8 << 20;

	private final List<Secret> secrets = new ArrayList<>(0);

	private long characters;

	private boolean incomplete;

	/**
	 * The texts that will be shown of a parsed message. A secret that one repeats is
	 * always wanted.
	 */
	private List<String> shown = List.of();

	private boolean onlyIfShown;

	/**
	 * Adds a header's value and its parts, which are echoed more often than the whole.
	 * @param name the header's name, in lower case
	 */
	public void addHeader(String name, String value, boolean firm) {
		if (!name.contains("cookie")) {
			addCredentials(value, firm);
			if (name.endsWith("authorization")) {
				add(value.substring(value.indexOf(' ') + 1), firm);
			}
			return;
		}
		for (String cookie : value.split(";")) {
			String content = cookie.substring(cookie.indexOf('=') + 1).replace("\"", "").strip();
			if (content.length() >= SHORTEST_COOKIE) {
				add(content, firm);
			}
			if (name.startsWith("set-")) {
				return;
			}
		}
	}

	/**
	 * Adds a value that may begin with one of HTTP's schemes.
	 */
	public void addCredentials(String value, boolean firm) {
		String whole = value.strip();
		String token = whole.substring(HttpSchemes.skip(whole, 0, whole.length()));
		add(token, firm);
		String password = whole.regionMatches(true, 0, "Basic ", 0, 6) ? BasicCredentials.passwordIn(token) : null;
		if (password != null) {
			add(password, firm);
		}
	}

	void add(String value, boolean firm) {
		add(value.strip(), Secret.Part.WHOLE, firm);
		// If a secret with '&' was sent unescaped, the parser's error message quotes what
		// follows the '&' as an entity name, so that is a secret too.
		int entity = value.indexOf('&') + 1;
		if (entity > 0) {
			add(value.substring(entity, Markup.nameEnd(value, entity)), Secret.Part.WHOLE, firm);
		}
	}

	void addBeginning(String value, boolean firm) {
		add(value, Secret.Part.BEGINNING, firm);
	}

	void addAllButLastFour(String value) {
		add(value, Secret.Part.ALL_BUT_LAST_FOUR, false);
	}

	private void add(String value, Secret.Part part, boolean firm) {
		if (value.length() < SHORTEST || isLiteral(value) || contains(value, part, firm)) {
			return;
		}
		boolean full = this.secrets.size() >= MAX_SECRETS || this.characters + value.length() > MAX_CHARACTERS;
		if ((full || this.onlyIfShown) && !isShown(value)) {
			this.incomplete |= !this.onlyIfShown;
			return;
		}
		if (this.secrets.size() == 2 * MAX_SECRETS) {
			throw new WorkLimitException();
		}
		this.characters += value.length();
		this.secrets.add(Secret.of(value, part, firm));
	}

	private static boolean isLiteral(String value) {
		return switch (value) {
			case "true", "false", "null", Finding.MASK -> true;
			default -> false;
		};
	}

	private boolean contains(String value, Secret.Part part, boolean firm) {
		for (Secret secret : this.secrets) {
			if (secret.value().equals(value) && secret.part() == part && (secret.firm() || !firm)) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Whether a value that is only suspected may still be remembered. Suspects stop at
	 * half the limit, because a long list of keys or checksums would otherwise exceed it,
	 * and the rest of the exchange would be withheld.
	 */
	boolean hasRoomForAGuess(Value value) {
		return this.secrets.size() < MAX_SECRETS / 2 || (!this.shown.isEmpty() && isShown(value.sample()));
	}

	void watch(List<String> shown) {
		this.shown = shown;
		this.onlyIfShown = false;
	}

	/**
	 * Beyond the start of a message, its secrets would only crowd out those of the rest
	 * of the exchange.
	 */
	void rememberOnlyWhatIsShown(boolean only) {
		this.onlyIfShown = only;
	}

	private boolean isShown(String secret) {
		String anchor = Secret.anchorOf(secret);
		return this.shown.stream().anyMatch((text) -> text.contains(anchor));
	}

	List<Secret> all() {
		return this.secrets;
	}

	boolean mayBeIn(String text) {
		return this.incomplete || isAnyKnownIn(text);
	}

	public boolean isAnyKnownIn(String text) {
		for (int i = 0; i < this.secrets.size(); i++) {
			if (text.contains(this.secrets.get(i).anchor())) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Notes that an input was given up on before all its secrets were found.
	 */
	public void markIncomplete() {
		this.incomplete = true;
	}

	public boolean isIncomplete() {
		return this.incomplete;
	}

}
