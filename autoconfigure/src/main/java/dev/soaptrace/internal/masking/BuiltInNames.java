package dev.soaptrace.internal.masking;

import java.util.BitSet;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * What a name says about its value, whatever its letter case and separators.
 */
final class BuiltInNames {

	/** No innocent word ends in one of these. */
	private static final List<String> SECRET_ENDINGS = words("""
			password passwd passwort kennwort wachtwoord motdepasse contrasena contraseña passphrase passcode pwd
			secret token credential apikey accesskey secretkey privatekey sessionkey sharedkey signingkey
			encryptionkey subscriptionkey authkey sessionid sessid cvv cvc securitycode securityanswer
			secretanswer geheimzahl samlresponse""");

	/** These count only as whole words: "pin" is in "spin", and "nonce" in "annonce". */
	private static final List<String> SECRET_WORDS = words("pin puk otp totp tan pw pass jwt nonce assertion senha");

	/** Finds the word boundary in names that have none, such as "newpin". */
	private static final List<String> OWNERS = words("new old current user card client customer sms m encrypted saml");

	/** After the name of a secret, these leave it a secret. */
	private static final List<String> QUALIFIERS = words("""
			value text string data hash digest confirmation confirm repeat again new old neu alt encrypted plain
			base block number code list s""");

	private static final List<String> INNOCENT_ENDINGS = words("""
			usernametoken requestsecuritytoken pagetoken continuationtoken boardingpass""");

	private static final List<String> HEADER_ENDINGS = words("authorization cookie xauth authentication xwsse");

	private static final List<String> KEY_OWNERS = words("""
			param parameter prop property field attr attribute entry item header option setting variable key""");

	private static final List<String> LOOSE_KEY_ENDINGS = words("key name id type code label");

	private static final List<String> LOOSE_KEYS = words("k n field param parameter property");

	private static final List<String> LOOSE_VALUES = words("string text data content int long number");

	private static final List<String> SIGNATURE_PARTS = words("ciphervalue digestvalue signaturevalue");

	private static final List<String> DESCRIPTIVE = words("""
			type encodingtype valuetype id assertionid nil mustunderstand actor role version majorversion
			minorversion issueinstant algorithm encoding format lang space name key""");

	private BuiltInNames() {
	}

	static int traits(String name) {
		StringBuilder letters = new StringBuilder(name.length());
		BitSet wordStarts = new BitSet();
		for (int i = 0; i < name.length(); i++) {
			if (Character.isLetter(name.charAt(i))) {
				wordStarts.set(letters.length(), startsWord(name, i));
				letters.append(Character.toLowerCase(name.charAt(i)));
			}
		}
		String plain = letters.toString();
		return (isSecret(plain, wordStarts) ? Name.SECRET | Name.HEADER | Name.SECRET_KEY : 0)
				| (endsWithAny(plain, HEADER_ENDINGS) ? Name.HEADER : 0)
				| (DESCRIPTIVE.contains(plain) ? Name.DESCRIPTIVE : 0) | roleInPair(plain);
	}

	private static boolean startsWord(String name, int index) {
		if (index == 0 || !Character.isLetter(name.charAt(index - 1))) {
			return true;
		}
		return Character.isUpperCase(name.charAt(index)) && (Character.isLowerCase(name.charAt(index - 1))
				|| (index + 1 < name.length() && Character.isLowerCase(name.charAt(index + 1))));
	}

	private static boolean isSecret(String plain, BitSet wordStarts) {
		String stem = plain;
		for (int stripped = 0; stripped < 4 && !endsWithAny(stem, INNOCENT_ENDINGS); stripped++) {
			if (endsWithAny(stem, SECRET_ENDINGS) || endsWithSecretWord(stem, wordStarts)) {
				return true;
			}
			String qualifier = ending(stem, QUALIFIERS);
			if (qualifier == null) {
				return false;
			}
			stem = stem.substring(0, stem.length() - qualifier.length());
		}
		return false;
	}

	private static boolean endsWithSecretWord(String stem, BitSet wordStarts) {
		for (String word : SECRET_WORDS) {
			int start = stem.length() - word.length();
			if (stem.endsWith(word) && (wordStarts.get(start) || OWNERS.contains(stem.substring(0, start)))) {
				return true;
			}
		}
		return false;
	}

	private static int roleInPair(String plain) {
		if (plain.endsWith("key") || plain.endsWith("name")) {
			String owner = plain.substring(0, plain.length() - (plain.endsWith("key") ? 3 : 4));
			return (owner.isEmpty() || KEY_OWNERS.contains(owner)) ? Name.HOLDS_KEY : Name.MAY_HOLD_KEY;
		}
		if (endsWithAny(plain, LOOSE_KEY_ENDINGS) || LOOSE_KEYS.contains(plain)) {
			return Name.MAY_HOLD_KEY;
		}
		if (plain.endsWith("value") || plain.endsWith("values") || plain.equals("val") || plain.equals("v")) {
			return SIGNATURE_PARTS.contains(plain) ? 0 : Name.HOLDS_VALUE;
		}
		return (plain.startsWith("value") && !plain.equals("valuedate") || LOOSE_VALUES.contains(plain))
				? Name.MAY_HOLD_VALUE : 0;
	}

	private static boolean endsWithAny(String text, List<String> endings) {
		return ending(text, endings) != null;
	}

	private static @Nullable String ending(String text, List<String> endings) {
		for (String ending : endings) {
			if (text.endsWith(ending)) {
				return ending;
			}
		}
		return null;
	}

	private static List<String> words(String text) {
		return List.of(text.split("\\s+"));
	}

}
