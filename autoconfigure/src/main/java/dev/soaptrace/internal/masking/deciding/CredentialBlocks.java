package dev.soaptrace.internal.masking.deciding;

import java.util.Objects;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.internal.masking.reading.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Hides every value in a block of credentials, except those that say who, where, when or
 * what happened. An operation that logs in or changes a password is such a block, and so
 * is its reply.
 */
final class CredentialBlocks implements Rule {

	/**
	 * How many ancestors are searched for a block. A value that has more is assumed to be
	 * in one.
	 */
	private static final int REACH = 24;

	private static final Pattern ONE_TIME_CODE = Pattern.compile("\\d{4,8}");

	private static final int CUES = Trait.setOf(Trait.BLOCK, Trait.LOOSE_BLOCK, Trait.SECRET);

	private static final int LONGEST_HARMLESS = 512;

	/** The operation of this exchange, if it is a block. */
	private @Nullable String login;

	/** The reply to that, while it is being judged. */
	private @Nullable Value reply;

	@Override
	public int cues() {
		return (this.login != null) ? ALWAYS : CUES;
	}

	@Override
	public Verdict judge(Value value) {
		boolean operation = isOperation(value);
		if (value.parent() == null) {
			this.reply = null;
		}
		else if (operation) {
			note(value);
		}
		if (!operation && this.reply == null && !value.isWithin(Trait.BLOCK) && !value.isWithin(Trait.LOOSE_BLOCK)
				&& !value.isWithin(Trait.SECRET)) {
			return Verdict.NONE;
		}
		boolean judged = value.kind() == ValueKind.ELEMENT || value.kind() == ValueKind.ATTRIBUTE
				|| value.kind() == ValueKind.MEMBER;
		if (!judged || value.isContainer() || value.holdsDocument() || value.length() == 0) {
			return Verdict.NONE;
		}
		Value block = blockAround(value,
				(operation && (value.is(Trait.REPLY) || value.equals(this.reply))) ? value : value.parent());
		return (block != null && !identifies(value, block)) ? Verdict.HIDE_SUSPECT : Verdict.NONE;
	}

	/**
	 * Whether an operation may be one whose reply is a block, whatever that is called.
	 */
	static boolean mayLogIn(Name operation) {
		return operation.is(Trait.BLOCK) || operation.is(Trait.LOOSE_BLOCK);
	}

	private static boolean isOperation(Value value) {
		Value parent = value.parent();
		if (parent == null || value.kind() != ValueKind.ELEMENT) {
			return false;
		}
		Value envelope = parent.parent();
		return (envelope != null) ? parent.name().local().equals("Body") && envelope.name().local().equals("Envelope")
				: !value.name().local().equals("Envelope");
	}

	private void note(Value operation) {
		String name = operation.name().local();
		if (this.login == null && (operation.name().is(Trait.BLOCK) || isLooseBlock(operation))
				&& !operation.name().is(Trait.REPLY)) {
			this.login = name;
		}
		else if (this.login != null && !name.equals(this.login) && !name.equals("Fault")
				&& !name.equalsIgnoreCase("html")) {
			this.reply = operation;
		}
	}

	private @Nullable Value blockAround(Value value, @Nullable Value nearest) {
		Value candidate = nearest;
		for (int i = 0; i < REACH && candidate != null && !candidate.equals(this.reply); i++) {
			// In <entry key="password" lang="en">, the key describes the element's
			// content, so it does not make the other attributes secret.
			boolean ownAttribute = value.kind() == ValueKind.ATTRIBUTE && i == 0;
			boolean named = ownAttribute ? candidate.name().is(Trait.BLOCK) || candidate.name().is(Trait.SECRET)
					: candidate.is(Trait.BLOCK) || candidate.is(Trait.SECRET);
			if (named || isLooseBlock(candidate)) {
				return candidate;
			}
			candidate = candidate.parent();
		}
		return candidate;
	}

	/**
	 * Whether an element with an ambiguous name holds credentials, judged by its place
	 * and its children. "Security" may also mean a stock, and "auth" a payment approval.
	 */
	private static boolean isLooseBlock(Value candidate) {
		if (!candidate.name().is(Trait.LOOSE_BLOCK)) {
			return false;
		}
		if (candidate.isWithin(Trait.HEADER) || candidate.is(Trait.HEADER)) {
			return true;
		}
		boolean user = Neighbours.anyChild(candidate, (child) -> child.is(Trait.USER));
		boolean secret = Neighbours.anyChild(candidate, (child) -> child.is(Trait.SECRET))
				&& !Neighbours.anyChild(candidate, CardsAndIbansByName::holdsACard);
		if (candidate.is(Trait.DOUBTFUL) && !isOperation(candidate)) {
			return user || secret || candidate.isCut();
		}
		return user && (secret || Neighbours.anyChild(candidate, (child) -> child.is(Trait.DOUBTFUL)));
	}

	private boolean identifies(Value value, Value block) {
		if (value.isKey() || (value.kind() == ValueKind.ATTRIBUTE && value.name().is(Trait.DESCRIPTIVE)
				&& !value.is(Trait.DOUBTFUL))) {
			return true;
		}
		boolean inReply = this.reply != null || value.isWithin(Trait.REPLY) || value.is(Trait.REPLY);
		boolean inOneSecret = block.is(Trait.SECRET) && !block.name().lowerCase().contains("credential")
				&& !(block.hasElements() && isOperation(block));
		if (value.name().is(Trait.BARE_CODE)) {
			// A bare "id" in a login's reply may be the session id, and a bare "code" in
			// its request may be a password.
			return (value.isTextPartial() || Shapes.looksRandom(value.sample()))
					? value.is(Trait.IDENTIFIES) && !inReply && !inOneSecret
					: value.is(Trait.IDENTIFIES) || (inReply && !inOneSecret);
		}
		Value parent = Objects.requireNonNull(value.parent());
		// The value of a pair may be wrapped in an element that gives its type.
		if (value.is(Trait.IDENTIFIES) || (parent.name().is(Trait.HOLDS_VALUE) && parent.key().is(Trait.IDENTIFIES))) {
			return true;
		}
		if (value.length() > LONGEST_HARMLESS || value.isTextPartial()) {
			return false;
		}
		String text = value.text();
		if (value.isCut()) {
			// The value is cut off, so its shape is unknown. It is safe to show only if
			// it is at most two characters, perhaps followed by part of its end tag.
			int bracket = Markup.find(text, '<', 0, text.length());
			return !inOneSecret && bracket <= 2 && ("</" + value.name().text()).startsWith(text.substring(bracket));
		}
		if (inOneSecret) {
			return text.isEmpty() || text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
		}
		return Shapes.isHarmless(text) || (inReply && Shapes.isStatus(text)) || (value.is(Trait.CODE)
				&& !value.is(Trait.DOUBTFUL) && !Shapes.looksRandom(text) && !ONE_TIME_CODE.matcher(text).matches());
	}

}
