package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.internal.masking.deciding.Finding;
import dev.soaptrace.internal.masking.deciding.Findings;
import dev.soaptrace.internal.masking.deciding.Interests;
import dev.soaptrace.internal.masking.deciding.Judge;
import dev.soaptrace.internal.masking.deciding.Policy;
import dev.soaptrace.internal.masking.deciding.Reasons;
import dev.soaptrace.internal.masking.deciding.Verdict;
import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.InputKind;
import dev.soaptrace.internal.masking.reading.Reader;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.TreeReader;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.WorkLimitException;
import dev.soaptrace.internal.masking.writing.Redaction;
import dev.soaptrace.internal.xml.XmlNode;
import org.jspecify.annotations.Nullable;

/**
 * Masks the parts of one exchange. It remembers each value that it masks, and also masks
 * any repetition of it (an "echo") in the parts that it is given later. Not thread-safe.
 * No method throws: what cannot be checked is withheld.
 */
public final class ExchangeMasker {

	private final Policy policy;

	private final Judge judge;

	private boolean mayLogIn;

	ExchangeMasker(Policy policy) {
		this.policy = policy;
		this.judge = new Judge(policy);
	}

	/**
	 * Adds a known secret, or credentials with their scheme.
	 */
	public void secret(String value) {
		this.judge.secrets().addCredentials(value, true);
	}

	/**
	 * Masks a body: XML, well-formed or not, HTML, JSON or plain text.
	 * @param cut whether the text is only the start of the body
	 */
	public MaskedBody body(String text, boolean cut) {
		return mask(InputKind.BODY, Name.NONE, text, cut);
	}

	/**
	 * Masks transport headers, and keeps their order and spelling.
	 */
	public Map<String, List<String>> headers(Map<String, List<String>> headers) {
		if (areKnownAsClean(headers)) {
			return headers;
		}
		// Secret headers go first, since a header before them may repeat their value.
		List<Verdict> verdicts = new ArrayList<>();
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			Name name = Names.of(header.getKey());
			for (String value : header.getValue()) {
				verdicts.add(learn(InputKind.HEADER, name, value));
			}
		}
		Iterator<Verdict> verdict = verdicts.iterator();
		Map<String, List<String>> masked = new LinkedHashMap<>();
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			Name name = Names.of(header.getKey());
			String[] shown = new String[header.getValue().size()];
			for (int i = 0; i < shown.length; i++) {
				shown[i] = header(name, header.getValue().get(i), verdict.next());
			}
			masked.put(header.getKey(), List.of(shown));
		}
		return masked;
	}

	/**
	 * Remembers the secrets in transport headers that are not recorded, so that they are
	 * masked where another part of the exchange repeats them.
	 */
	public void learnHeaders(Map<String, List<String>> headers) {
		headers.forEach((name, values) -> {
			if (mayBeSecret(name)) {
				Name known = Names.of(name);
				values.forEach((value) -> header(known, value, learn(InputKind.HEADER, known, value)));
			}
		});
	}

	public boolean mayBeSecret(String header) {
		return !Names.of(header).is(Trait.HARMLESS_HEADER) || !this.policy.headers().isEmpty();
	}

	private boolean areKnownAsClean(Map<String, List<String>> headers) {
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			for (String value : header.getValue()) {
				if (!this.judge.isKnownAsClean(InputKind.HEADER, header.getKey(), value)) {
					return false;
				}
			}
		}
		return true;
	}

	private Verdict learn(InputKind kind, Name name, String value) {
		if (this.judge.isKnownAsClean(kind, name.text(), value)) {
			return Verdict.NONE;
		}
		Verdict verdict = this.judge.verdictOn(Reader.whole(kind, name, value));
		if (verdict.hides()) {
			this.judge.secrets().addHeader(name.lowerCase(), value, verdict.isFirm());
		}
		return verdict;
	}

	private String header(Name name, String value, Verdict verdict) {
		boolean unknown = this.policy.strict() && verdict != Verdict.SHOW && !name.is(Trait.HARMLESS_HEADER);
		if (!unknown) {
			return named(InputKind.HEADER, name, value, verdict);
		}
		this.judge.reasons().learn(value);
		return Finding.MASK;
	}

	/**
	 * Masks the value of a field.
	 * @param name the name of the field, or of its element or header
	 */
	public String field(String name, String value) {
		Name local = Names.of(name.substring(name.lastIndexOf('}') + 1));
		return named(InputKind.FIELD, local, value, learn(InputKind.FIELD, local, value));
	}

	private String named(InputKind kind, Name name, String value, Verdict verdict) {
		if (verdict.hides()) {
			return Finding.MASK;
		}
		return (verdict == Verdict.NONE && this.judge.isKnownAsClean(kind, name.text(), value)) ? value
				: mask(kind, name, value, false).text();
	}

	/**
	 * Masks an address, valid or not: drops its user info and fragment, and masks its
	 * query values.
	 */
	public String uri(String uri) {
		return named(InputKind.URI, Name.NONE, uri, Verdict.NONE);
	}

	/**
	 * Masks a text by the standard rules.
	 */
	public String text(String text) {
		return named(InputKind.TEXT, Name.NONE, text, Verdict.NONE);
	}

	/**
	 * Masks a fault reason or an exception message.
	 */
	public String reason(String text) {
		return (reasons().areWithheld() && !text.isEmpty()) ? Finding.MASK
				: mask(InputKind.REASON, Name.NONE, text, false).text();
	}

	/**
	 * What must be known before a reason is masked.
	 */
	public Reasons reasons() {
		return this.judge.reasons();
	}

	/**
	 * Whether a masked value repeats a secret that has become known since.
	 */
	public boolean isRepeatedIn(String masked) {
		return this.judge.secrets().isAnyKnownIn(masked);
	}

	/**
	 * Masks an action, a fault code or a message id. A URL in it keeps its fragment,
	 * which is part of the name.
	 */
	public String identifier(String identifier) {
		return named(InputKind.IDENTIFIER, Name.NONE, identifier, Verdict.NONE);
	}

	/**
	 * Masks what is said of an attachment. Its id and the parameters of its type may hold
	 * a file's name.
	 */
	public AttachmentSummary attachment(AttachmentSummary attachment) {
		String id = attachment.id();
		String type = attachment.contentType();
		boolean strict = this.policy.strict();
		return new AttachmentSummary((id == null) ? null : strict ? Finding.MASK : text(id),
				(type != null) ? text(strict ? type.split(";", 2)[0] : type) : null, attachment.size());
	}

	/**
	 * Says what the exchange is about, before its parsed messages are read. In a login
	 * any value may be a secret, so nothing is passed over there.
	 */
	public void operation(@Nullable QName operation) {
		this.mayLogIn |= operation != null && Interests.mayLogIn(Names.of(operation.getLocalPart()));
	}

	/**
	 * Reads a parsed message, whose values can then be masked.
	 * @param sought the names and keys that are of interest, in lower case
	 */
	public TreeReader read(XmlNode root, List<String> sought) {
		return new TreeReader(root, new Interests(this.policy, sought, this.mayLogIn)).readAll();
	}

	/**
	 * Remembers what a later text may repeat of a parsed message.
	 * @return whether all that matters of it could be read
	 */
	public boolean learn(XmlNode root) {
		boolean all = reasons().needValues();
		TreeReader start = new TreeReader(root, new Interests(this.policy, List.of(), all || this.mayLogIn));
		TreeReader message = all ? start.readAll() : start.readForSecrets();
		if (message.coverage() == TreeReader.Coverage.TOO_LARGE) {
			reasons().missValues();
		}
		values(message, List.of(), 0);
		return message.coverage() == TreeReader.Coverage.WHOLE;
	}

	/**
	 * Masks values where they stand in a parsed message, by the standard rules in either
	 * mode, and remembers the secrets in all that was read of it.
	 * @param reasons how many of the first values are reasons
	 */
	public List<String> values(TreeReader message, List<Value> values, int reasons) {
		try (message) {
			if (!this.judge.secrets().isIncomplete()) {
				Findings findings = this.judge.decide(message, values);
				List<String> masked = new ArrayList<>(values.size());
				for (Value field : values.subList(reasons, values.size())) {
					masked.add(Redaction.of(field.unescaped(), findings.all()).strip());
					reasons().keep(masked.get(masked.size() - 1));
				}
				for (int i = 0; i < reasons; i++) {
					reasons().hideIn(values.get(i), findings);
					masked.add(i, Redaction.of(values.get(i).unescaped(), findings.all()).strip());
				}
				return masked;
			}
		}
		catch (RuntimeException ex) {
			giveUp(ex);
		}
		return Collections.nCopies(values.size(), Finding.MASK);
	}

	private MaskedBody mask(InputKind kind, Name name, String text, boolean cut) {
		if (text.isEmpty()) {
			return new MaskedBody(text, null);
		}
		boolean strictly = this.policy.strict() && kind == InputKind.BODY;
		// If some secrets were not remembered, this text may repeat one unnoticed. A body
		// in strict mode is safe, because its values are hidden anyway.
		if (this.judge.secrets().isIncomplete() && !strictly && (kind == InputKind.TEXT || kind == InputKind.REASON
				|| kind == InputKind.FIELD || kind == InputKind.BODY)) {
			return withheld(Doubt.TOO_MANY_SECRETS);
		}
		// A NUL suggests UTF-16 that was decoded byte by byte. A secret would still be
		// legible, but no rule would recognise its name.
		if (text.indexOf(0) >= 0) {
			return withheld(Doubt.NOT_TEXT);
		}
		try (Reading reading = Reader.read(kind, name, text, cut, this.policy.needsNamespaces())) {
			Findings findings = this.judge.decide(reading, strictly);
			Doubt doubt = findings.doubt();
			return new MaskedBody(Redaction.of(reading.root().layer(), findings.all()),
					(doubt != null) ? doubt.reason() : null);
		}
		catch (RuntimeException ex) {
			return withheld(giveUp(ex));
		}
	}

	private Doubt giveUp(RuntimeException failure) {
		this.judge.secrets().markIncomplete();
		if (failure instanceof WorkLimitException) {
			return Doubt.TOO_COMPLEX;
		}
		this.policy.failures().report("Masking", failure);
		return Doubt.FAILED;
	}

	private static MaskedBody withheld(Doubt doubt) {
		return new MaskedBody(Finding.MASK, doubt.reason());
	}

}
