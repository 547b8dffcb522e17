package dev.soaptrace.internal.masking.reading;

import java.util.BitSet;

/**
 * Finds the characters of a layer that are no value: the tags of its elements with their
 * names and namespace declarations, but without the values of other attributes.
 */
public final class Structure {

	private Structure() {
	}

	/**
	 * Marks the structure, up to the layer's first flaw.
	 */
	public static BitSet of(Reading reading, Layer layer) {
		String text = layer.text();
		BitSet structure = new BitSet(text.length());
		reading.spend(reading.valueCount() / 8);
		for (Value value : reading.values()) {
			if (value.layer() != layer || value.has(Tree.IRREGULAR)) {
				continue;
			}
			if (value.kind() == ValueKind.ELEMENT) {
				structure.set(value.tagStart(), value.start());
				structure.set(value.end(), value.tagEnd());
			}
			else if (value.kind() == ValueKind.ATTRIBUTE) {
				structure.clear(value.start(), value.end());
			}
		}
		structure.clear(Math.min(layer.firstFlaw, text.length()), text.length());
		return structure;
	}

}
