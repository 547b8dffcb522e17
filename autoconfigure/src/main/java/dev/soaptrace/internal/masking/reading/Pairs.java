package dev.soaptrace.internal.masking.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.names.Trait;

/**
 * Finds key/value pairs, and gives each value its keys. In
 * {@code <id>7</id><name>pin</name><value>…} either could be the key, so a value can have
 * several.
 */
final class Pairs {

	static final int MAX_KEYS = 16;

	private static final int LONGEST_KEY = 256;

	private Pairs() {
	}

	private static boolean plays(Value value, int roles) {
		return (value.name().traits() & roles) != 0;
	}

	/**
	 * Reads a pair whose key is an attribute, such as {@code name="pin"}. The value is
	 * another attribute, such as {@code value="1"}, or the element's content. A reader
	 * calls it where an attribute {@linkplain #isKey is a key}.
	 */
	static void amongAttributes(Tree tree, int index, boolean hasContent) {
		Value element = new Value(tree, index);
		List<Name> keys = List.of();
		Name certain = Name.NONE;
		boolean hasValue = false;
		for (Value attribute = element.firstChild(); attribute != null; attribute = attribute.next()) {
			hasValue |= attribute.name().is(Trait.HOLDS_VALUE);

			if (isKey(attribute.name(), attribute.source(), attribute.start(), attribute.end())) {
				keys = with(keys, attribute.text());
				certain = certainKey(attribute, keys, certain);
			}
		}
		if (keys.isEmpty()) {
			return;
		}
		for (Value attribute = element.firstChild(); attribute != null; attribute = attribute.next()) {
			attribute.mark(Tree.IS_KEY, hasValue && attribute.name().is(Trait.HOLDS_KEY));
			if (plays(attribute, Tree.ANY_VALUE)) {
				attribute.addKeys(keys, certain);
			}
		}
		if (hasContent && (certain != Name.NONE || !element.has(Tree.IRREGULAR))) {
			element.addKeys(keys, certain);
		}
	}

	private static Name certainKey(Value holder, List<Name> keys, Name earlier) {
		return (holder.name().is(Trait.HOLDS_KEY) && !keys.isEmpty()) ? keys.get(keys.size() - 1) : earlier;
	}

	/**
	 * Whether an attribute is the key of a pair.
	 */
	static boolean isKey(Name attribute, String source, int start, int end) {
		return attribute.is(Trait.HOLDS_KEY)
				|| (attribute.is(Trait.MAY_HOLD_KEY) && attribute.prefix().isEmpty() && isWord(source, start, end));
	}

	/** Tells id="pin" from id="Token-17" and type="xs:token". */
	private static boolean isWord(String source, int start, int end) {
		for (int at = start; at < end; at++) {
			char c = source.charAt(at);
			if (c == ':' || (Character.isDigit(c) && at < end - 1)) {
				return false;
			}
		}
		return end - start > 1;
	}

	private static List<Name> with(List<Name> keys, String key) {
		if (key.isEmpty() || key.length() > LONGEST_KEY || keys.size() == MAX_KEYS) {
			return keys;
		}
		return keys.isEmpty() ? List.of(Names.of(key))
				: Stream.concat(keys.stream(), Stream.of(Names.of(key))).toList();
	}

	/**
	 * Reads the pairs among the children that a value has in one layer.
	 * @param unfinished whether a key may be missing at the end
	 * @param owner the value that the layer is part of
	 */
	static void amongChildren(Reading reading, int index, Layer layer, boolean unfinished, int owner) {
		if (!reading.tree.has(index, Tree.VALUE_AMONG_CHILDREN)) {
			return;
		}
		Value parent = reading.value(index);
		List<Value> members = members(reading, parent, layer);
		List<Name> keys = List.of();
		int start = 0;
		while (start < members.size()) {
			List<Value> pair = members.subList(start, pairEnd(members, start));
			start += pair.size();
			keys = settle(reading, pair, keys);
			if (unfinished && start == members.size() && parent.keys().isEmpty()
					&& pair.stream().noneMatch((key) -> key.isClosed() && key.name().is(Trait.HOLDS_KEY))) {
				pair.stream()
					.filter((value) -> value.name().is(Trait.HOLDS_VALUE))
					.forEach((value) -> reading.addUnreadable(value.range(), layer.cut ? Doubt.CUT : Doubt.MALFORMED,
							owner));
			}
		}
	}

	/**
	 * The children that may be keys or values, or none if there is no value among them.
	 */
	private static List<Value> members(Reading reading, Value parent, Layer layer) {
		int roles = 0;
		for (Value child = parent.firstChild(); child != null; child = child.next()) {
			reading.spend(1);
			roles |= isMember(child, layer) ? child.name().traits() : 0;
		}
		if ((roles & Tree.ANY_VALUE) == 0) {
			return List.of();
		}
		List<Value> members = new ArrayList<>();
		for (Value child = parent.firstChild(); child != null; child = child.next()) {
			if (isMember(child, layer)) {
				members.add(child);
			}
		}
		return members;
	}

	private static boolean isMember(Value child, Layer layer) {
		return plays(child, Tree.ANY_KEY | Tree.ANY_VALUE) && child.layer() == layer
				&& child.kind() != ValueKind.ATTRIBUTE && child.kind() != ValueKind.END_TAG;
	}

	/**
	 * Where a pair ends in a flat list such as key, value, key, value: at the next
	 * element that has the same name as the pair's first.
	 */
	private static int pairEnd(List<Value> members, int start) {
		String opening = members.get(start).name().text();
		boolean keySeen = plays(members.get(start), Tree.ANY_KEY);
		for (int i = start + 1; i < members.size(); i++) {
			if (keySeen && members.get(i).name().text().equals(opening)) {
				return i;
			}
			keySeen |= plays(members.get(i), Tree.ANY_KEY);
		}
		return members.size();
	}

	/**
	 * Hands out the keys of one pair, and returns them.
	 * @param earlier the keys of the pair before, which apply if this one has none
	 */
	private static List<Name> settle(Reading reading, List<Value> pair, List<Name> earlier) {
		boolean hasValue = pair.stream().anyMatch((member) -> member.name().is(Trait.HOLDS_VALUE));
		List<Name> keys = pair.stream().anyMatch((member) -> plays(member, Tree.ANY_KEY)) ? List.of() : earlier;
		Name certain = Name.NONE;
		for (Value member : pair) {
			if (plays(member, Tree.ANY_KEY)) {
				member.mark(Tree.IS_KEY, hasValue && member.name().is(Trait.HOLDS_KEY));
				keys = with(keys, firstText(reading, member));
				certain = certainKey(member, keys, certain);
			}
			else if (member.name().is(Trait.MAY_HOLD_VALUE)) {
				member.addKeys(keys, certain);
			}
		}
		for (Value member : pair) {
			if (member.name().is(Trait.HOLDS_VALUE)) {
				member.addKeys(keys, certain);
			}
		}
		return keys;
	}

	/** The key may be wrapped in an element that gives its type. */
	private static String firstText(Reading reading, Value key) {
		Value holder = key;
		while (holder != null && (holder.kind() == ValueKind.ATTRIBUTE || holder.isContainer())) {
			reading.spend(1);
			holder = (holder.kind() == ValueKind.ATTRIBUTE) ? holder.next() : holder.firstChild();
		}
		return (holder != null && holder.length() <= 8 * LONGEST_KEY) ? holder.text() : "";
	}

}
