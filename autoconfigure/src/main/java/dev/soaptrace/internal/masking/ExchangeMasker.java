package dev.soaptrace.internal.masking;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.soaptrace.masking.MaskingRule;

/**
 * Masks the parts of one exchange. It remembers the values that it masked, and masks
 * their echoes in all that it is given later. Not thread-safe. No method throws: what
 * cannot be checked is withheld.
 */
public final class ExchangeMasker {

	private static final int MAX_REMEMBERED = 512;

	private final Masker masker;

	private final Secrets secrets;

	ExchangeMasker(Masker masker) {
		this.masker = masker;
		this.secrets = new Secrets(masker.secrets, MAX_REMEMBERED);
	}

	/**
	 * Add a known secret of this exchange.
	 * @param value the secret, or credentials with their scheme
	 */
	public void secret(String value) {
		Credentials.remember(value, this.secrets);
	}

	/**
	 * Mask a body.
	 * @param text XML, well-formed or not, HTML, JSON or plain text
	 * @param cut whether the text is only the start of the body
	 * @return the masked body
	 */
	public MaskedBody body(String text, boolean cut) {
		return mask(InputKind.BODY, text, cut);
	}

	/**
	 * Mask transport headers.
	 * @param headers the values by name
	 * @return a masked copy, in the same order and spelling
	 */
	public Map<String, List<String>> headers(Map<String, List<String>> headers) {
		Map<String, List<String>> masked = new LinkedHashMap<>();
		// Secret headers go first, since a header before them may repeat their value.
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			masked.put(header.getKey(),
					masksHeader(header.getKey()) ? hide(header.getKey(), header.getValue()) : header.getValue());
		}
		for (Map.Entry<String, List<String>> header : masked.entrySet()) {
			header.setValue(maskEach(header.getValue()));
		}
		return Collections.unmodifiableMap(masked);
	}

	/**
	 * Mask an address: drop its user info and fragment, and mask its query values.
	 * @param uri the address, valid or not
	 * @return the masked address
	 */
	public String uri(String uri) {
		return maskValue(InputKind.URI, uri);
	}

	/**
	 * Mask a fault reason or an exception message.
	 * @param text the text
	 * @return the masked text
	 */
	public String text(String text) {
		return maskValue(InputKind.TEXT, text);
	}

	/**
	 * Mask an action, a fault code or a message id, where a fragment is part of the name.
	 * @param identifier the identifier
	 * @return the masked identifier
	 */
	public String identifier(String identifier) {
		return maskValue(InputKind.HEADER, identifier);
	}

	/**
	 * Mask a named value.
	 * @param name the name of a field, element or header
	 * @param value the value
	 * @return the mask if the name is that of a secret, and the masked text otherwise
	 */
	public String field(String name, String value) {
		String local = name.substring(name.lastIndexOf('}') + 1);
		if (this.masker.names.of(local).isAny(Name.SECRET_KEY) || masksHeader(local)) {
			secret(value);
			return Edits.MASK;
		}
		return text(value);
	}

	/** The name of a JMS property cannot hold a hyphen, and has two spellings for one. */
	private boolean masksHeader(String name) {
		return isSecretHeader(name)
				|| (name.indexOf('_') >= 0 && isSecretHeader(name.replace("__dash__", "-").replace('_', '-')));
	}

	private boolean isSecretHeader(String name) {
		if (this.masker.names.of(name).isAny(Name.HEADER)) {
			return true;
		}
		for (MaskingRule rule : this.masker.rules) {
			try {
				if (rule.masksHeader(name)) {
					return true;
				}
			}
			catch (Throwable ex) {
				this.masker.failures.report("A masking rule for headers", ex);
				return true;
			}
		}
		return false;
	}

	private List<String> hide(String name, List<String> values) {
		values.forEach((value) -> Credentials.rememberHeader(name, value, this.secrets));
		return Collections.nCopies(values.size(), Edits.MASK);
	}

	private List<String> maskEach(List<String> values) {
		if (values.size() == 1) {
			return List.of(maskHeader(values.get(0)));
		}
		return values.stream().map(this::maskHeader).toList();
	}

	private String maskHeader(String value) {
		return Edits.MASK.equals(value) ? value : maskValue(InputKind.HEADER, value);
	}

	private String maskValue(InputKind kind, String value) {
		if (!this.masker.checksEveryValue && ValueScanner.isPlain(value) && !this.secrets.mayBeIn(value)) {
			return value;
		}
		return mask(kind, value, false).text();
	}

	private MaskedBody mask(InputKind kind, String text, boolean cut) {
		if (text.isEmpty()) {
			return new MaskedBody(text, null);
		}
		if (this.secrets.overflowed() && (kind == InputKind.BODY || kind == InputKind.TEXT)) {
			return withheld(Doubt.TOO_MANY_SECRETS);
		}
		// UTF-16 read as bytes shows every letter of a secret, and matches no name.
		if (text.indexOf(0) >= 0) {
			return withheld(Doubt.NOT_TEXT);
		}
		try {
			return new Pass(this.masker, this.secrets, kind, text).run(cut);
		}
		catch (WorkLimitException ex) {
			this.secrets.markIncomplete();
			return withheld(Doubt.TOO_COMPLEX);
		}
		catch (RuntimeException ex) {
			this.masker.failures.report("Masking", ex);
			this.secrets.markIncomplete();
			return withheld(Doubt.FAILED);
		}
	}

	private static MaskedBody withheld(Doubt doubt) {
		return new MaskedBody(Edits.MASK, doubt.reason);
	}

}
