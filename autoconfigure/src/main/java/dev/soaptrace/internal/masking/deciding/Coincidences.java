package dev.soaptrace.internal.masking.deciding;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Layer;
import dev.soaptrace.internal.masking.reading.Markup;
import dev.soaptrace.internal.masking.reading.Range;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Structure;
import dev.soaptrace.internal.masking.reading.Value;
import org.jspecify.annotations.Nullable;

/**
 * Recognises text that equals a secret only by chance. Masking it would lose a harmless
 * value, and a reader who can guess that value would learn the secret.
 */
final class Coincidences {

	/** Anything shorter turns up inside words by chance. */
	private static final int SHORTEST_INSIDE_WORD = 6;

	private static final int LONGEST_NAME = 32;

	private static final Pattern CURRENCY = Pattern
		.compile(" ?(?:\\p{Sc}|%|(?:EUR|USD|GBP|CHF|JPY|CNY|PLN|TRY|BRL|RUB|INR|CAD|AUD|SEK|NOK|DKK|CZK|MXN)\\b)");

	private final Reading reading;

	private final Decisions decisions;

	private final Map<Layer, BitSet> structures = new HashMap<>(0);

	/**
	 * The kept values, quantities and ids, which may equal a secret by chance, by their
	 * start in the input.
	 */
	private @Nullable NavigableMap<Integer, Value> explaining;

	Coincidences(Reading reading, Decisions decisions) {
		this.reading = reading;
		this.decisions = decisions;
	}

	boolean explain(Secret secret, Range echo) {
		String text = echo.layer().text();
		int length = secret.value().length();
		if (length < SHORTEST_INSIDE_WORD && (Character.isLetterOrDigit(Markup.peek(text, echo.start() - 1))
				|| Character.isLetterOrDigit(Markup.peek(text, echo.end())))) {
			return true;
		}
		if (!secret.firm() && this.decisions.showsAny() && isKept(secret, echo)) {
			return true;
		}
		if (length >= Secret.ANCHOR_LENGTH) {
			return false;
		}
		return isInStructure(echo) || (secret.part() == Secret.Part.WHOLE && Shapes.isDigits(secret.value(), 0, length)
				&& (isPartOfANumber(echo) || isAQuantity(echo)));
	}

	private boolean isKept(Secret secret, Range echo) {
		Value value = valueAt(echo);
		return value != null && this.decisions.on(value) == Verdict.SHOW && value.text().equals(secret.value());
	}

	/**
	 * Whether the match is in markup and not in a value, as when the PIN is 2001 and a
	 * namespace URI contains 2001.
	 */
	private boolean isInStructure(Range echo) {
		Layer layer = echo.layer();
		return Markup.peek(layer.text(), echo.start() - 1) != '>' && layer.isWellFormed()
				&& this.structures.computeIfAbsent(layer, (key) -> Structure.of(this.reading, layer))
					.get(echo.start(), echo.end())
					.cardinality() == echo.end() - echo.start();
	}

	/** As 100 is of 100.00, and 2026 of a date. */
	private static boolean isPartOfANumber(Range echo) {
		String text = echo.layer().text();
		String joiners = (echo.end() - echo.start() < SHORTEST_INSIDE_WORD) ? ".,:/-" : ".";
		return joins(Markup.peek(text, echo.start() - 1), Markup.peek(text, echo.start() - 2), joiners)
				|| joins(Markup.peek(text, echo.end()), Markup.peek(text, echo.end() + 1), joiners);
	}

	private static boolean joins(char next, char afterNext, String joiners) {
		return Shapes.isDigit(next) || (joiners.indexOf(next) >= 0 && Shapes.isDigit(afterNext));
	}

	private boolean isAQuantity(Range echo) {
		String text = echo.layer().text();
		Value value = valueAt(echo);
		if (value != null && isMeasureOrId(value) && value.text().length() == echo.end() - echo.start()) {
			return true;
		}
		int end = Markup.trimEnd(text, Math.max(0, echo.start() - 2), echo.start());
		int start = end;
		while (end - start < LONGEST_NAME && Character.isLetter(Markup.peek(text, start - 1))) {
			start--;
		}
		return Names.at(text, start, end).is(Trait.MEASURE)
				|| Character.getType(Markup.peek(text, end - 1)) == Character.CURRENCY_SYMBOL
				|| CURRENCY.matcher(text).region(echo.end(), text.length()).lookingAt();
	}

	private static boolean isMeasureOrId(Value value) {
		Value parent = value.parent();
		return value.is(Trait.MEASURE) || (value.is(Trait.IDENTIFIES) && value.is(Trait.MAY_HOLD_KEY))
				|| (parent != null && parent.is(Trait.MEASURE));
	}

	private @Nullable Value valueAt(Range echo) {
		if (this.explaining == null) {
			this.explaining = new TreeMap<>();
			for (Value value : this.reading.values()) {
				if (!value.hasElements() && value.length() > 0
						&& (this.decisions.on(value) == Verdict.SHOW || isMeasureOrId(value))) {
					this.explaining.put(value.range().layer().inputStart(value.start()), value);
				}
			}
		}
		Map.Entry<Integer, Value> before = this.explaining.floorEntry(echo.layer().inputStart(echo.start()));
		if (before == null) {
			return null;
		}
		Range range = before.getValue().range();
		return (range.layer().inputEnd(range.end()) >= echo.layer().inputEnd(echo.end())) ? before.getValue() : null;
	}

}
