package dev.soaptrace.internal.masking.deciding;

import dev.soaptrace.internal.masking.names.Trait;
import dev.soaptrace.internal.masking.reading.Reading;
import dev.soaptrace.internal.masking.reading.Value;

/**
 * Judges a whole value by its name, its place and its shape.
 */
interface Rule {

	/** Among the cues, stands for any value. No trait has this bit. */
	int ALWAYS = 1 << 31;

	/**
	 * The {@linkplain Trait#setOf traits} of which one must be
	 * {@linkplain Reading#traitsNear near} a value for this rule to have an opinion. Most
	 * values have none, and it is not asked about those.
	 */
	int cues();

	Verdict judge(Value value);

}
