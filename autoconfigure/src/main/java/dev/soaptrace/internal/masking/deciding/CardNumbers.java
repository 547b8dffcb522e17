package dev.soaptrace.internal.masking.deciding;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.reading.Doubt;
import dev.soaptrace.internal.masking.reading.Passage;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Finds card numbers by their issuer's range and their check digit, and leaves their last
 * four digits. It hides the track data or the security code after one too.
 */
final class CardNumbers implements Finder {

	private static final int MAX_DIGITS = 19;

	/** The issuers' ranges, each with its lengths. */
	private static final Pattern ISSUED = Pattern.compile(String.join("|", //
			"4\\d{12}(?:\\d{3}){0,2}", // Visa
			"(?:5[1-5]\\d\\d|222[1-9]|22[3-9]\\d|2[3-6]\\d\\d|27[01]\\d|2720)\\d{12}", // Mastercard
			"3[47]\\d{13}", // American Express
			"1\\d{14}", // UATP
			"3(?:0[0-59]|[689]\\d)\\d{11}(?:\\d\\d)?", // Diners Club
			"(?:352[89]|35[3-8]\\d|220[0-5])\\d{12,15}", // JCB, Mir
			"(?:5[0678]|6\\d)\\d{14,17}", // Maestro, Discover, UnionPay, RuPay, Elo
			"(?:5018|5020|5038|5893|6304|6759|676[1-3])\\d{8,11}", // short Maestro
			"(?:8[12]\\d\\d|8600|9704|9792|9860)\\d{12}")); // RuPay, Uzcard, Napas, Troy,
															// Humo

	/** The rest of track 1 or 2 of a magnetic stripe. */
	private static final Pattern TRACK = Pattern
		.compile("\\^([^^]{0,40}(?:\\^[^?\\s]{0,80})?)|[=D](\\d{7,40}|\\d*\\z)");

	/** An expiry date and then a security code, as in 4111…|1229|123. */
	private static final Pattern CODE = Pattern
		.compile("[ ,;|/]{1,3}\\d\\d[/|-]?(?:\\d\\d){1,2}[ ,;|/]{1,3}(\\d{3,4})(?![.,:/-]?\\d)");

	private static final Pattern ARTICLE_NUMBER = Pattern.compile(".*(ean|gtin|barcode)(13)?");

	static boolean isCard(String text) {
		String digits = Shapes.withoutSeparators(text);
		return Shapes.isDigits(digits, 0, digits.length()) && ISSUED.matcher(digits).matches() && hasCheckDigit(digits);
	}

	private static boolean hasCheckDigit(CharSequence digits) {
		int sum = 0;
		for (int i = 0; i < digits.length(); i++) {
			int digit = (digits.charAt(digits.length() - 1 - i) - '0') << (i % 2);
			sum += digit / 10 + digit % 10;
		}
		return sum % 10 == 0;
	}

	@Override
	public List<Cue> cues() {
		return List.of(Cue.of(Cue.DIGIT, Cue.DIGIT, Cue.DIGIT, Cue.DIGIT));
	}

	@Override
	public int shortestWord() {
		return Shapes.SHORTEST_BY_SHAPE;
	}

	@Override
	public int findAt(Passage passage, int at, Findings findings) {
		int start = at - 3;
		int end = endOfDigits(passage, at);
		boolean fraction = passage.at(start - 1) == '.' && Shapes.isDigit(passage.at(start - 2));
		return (passage.at(start) != '0' && !fraction) ? Math.max(end, hideNumberAt(passage, start, findings)) : end;
	}

	private static int endOfDigits(Passage passage, int start) {
		int at = start;
		while (Shapes.isDigit(passage.at(at))) {
			at++;
		}
		return at;
	}

	/**
	 * Tries the number after each of its groups, and returns where the longest card ends.
	 */
	private static int hideNumberAt(Passage passage, int start, Findings findings) {
		int digits = 0;
		int card = start;
		int at = start;
		while (Shapes.isDigit(passage.at(at))) {
			int end = endOfDigits(passage, at);
			digits += end - at;
			if (digits > MAX_DIGITS) {
				break;
			}
			int next = (end - at >= 3) ? Shapes.afterSeparator(passage, end) : end;
			if (passage.layer().isCutAt(next)) {
				findings.withhold(passage.range(start, end), Doubt.CUT);
				return end;
			}
			if (digits >= Shapes.SHORTEST_BY_SHAPE && !isFollowedByCents(passage, end)
					&& !isArticleNumber(findings.reading.value(passage.owner()), digits)
					&& isCard(passage.source().substring(start, end))) {
				card = end;
			}
			at = next;
		}
		if (card > start) {
			findings.hide(passage.range(start, Shapes.startOfLastFour(passage.source(), card)));
			hideWhatFollows(passage, card, findings);
		}
		return card;
	}

	/**
	 * Whether 13 digits are named as an EAN, GTIN or barcode. Of those that start with 4,
	 * one in ten would pass for an old 13-digit Visa number.
	 */
	private static boolean isArticleNumber(Value owner, int digits) {
		return digits == 13 && ARTICLE_NUMBER.matcher(owner.name().lowerCase()).matches();
	}

	private static boolean isFollowedByCents(Passage passage, int end) {
		return passage.at(end) == '.' && endOfDigits(passage, end + 1) == end + 3;
	}

	private static void hideWhatFollows(Passage passage, int end, Findings findings) {
		for (Pattern pattern : List.of(TRACK, CODE)) {
			Matcher matcher = pattern.matcher(passage.source()).region(end, passage.end());
			if (matcher.lookingAt()) {
				int group = (matcher.start(1) >= 0) ? 1 : 2;
				findings.hide(passage.range(matcher.start(group), matcher.end(group)));
			}
		}
	}

}
