package dev.soaptrace.internal.call;

import java.util.Collection;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Tells a 401 that asks for credentials from one that refuses them. Many clients send
 * theirs only when they are asked, and so begin every call with a 401.
 */
final class Challenges {

	/** The schemes whose clients wait to be asked. One with a key or a token does not. */
	private static final Pattern FIRST_STEP = Pattern.compile("(?i)(^|,) *(Basic|Digest|NTLM|Negotiate|Kerberos)\\b");

	/** NTLM's second message, and Digest's request to repeat with a fresh nonce. */
	private static final Pattern NEXT_STEP = Pattern
		.compile("(?i:NTLM|Negotiate) +TlRMTVNTUAAC|(?i:Digest .*\\bstale *= *\"?true)");

	private Challenges() {
	}

	/**
	 * Judges a 401.
	 * @param credentials the request's {@code Authorization} header
	 * @param challenges the reply's {@code WWW-Authenticate} headers
	 */
	static boolean asksForCredentials(@Nullable String credentials, Collection<String> challenges) {
		return challenges.stream().anyMatch(((credentials == null) ? FIRST_STEP : NEXT_STEP).asPredicate());
	}

}
