package dev.soaptrace.internal.message;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Checks transport headers, so that text placed in one stays text.
 */
public final class TransportHeaders {

	private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");

	/**
	 * HTTP clients compute these, and variously ignore, repeat or refuse a second one.
	 */
	private static final Set<String> COMPUTED = Set.of("connection", "content-length", "content-type", "expect", "host",
			"soapaction", "transfer-encoding", "upgrade");

	private TransportHeaders() {
	}

	public static String checkName(String name) {
		Assert.isTrue(TOKEN.matcher(name).matches(), "a header name may hold only letters, digits and !#$%&'*+-.^_`|~");
		Assert.isTrue(!COMPUTED.contains(name.toLowerCase(Locale.ROOT)),
				() -> "header " + name + " is set by the message or the transport");
		return name;
	}

	public static String checkValue(String name, String value) {
		Assert.isTrue(canHold(value), () -> "the value of header " + name
				+ " has a line break or another character that is not printable ISO-8859-1");
		return value;
	}

	public static boolean canHold(String value) {
		for (int i = 0; i < value.length(); i++) {
			char c = value.charAt(i);
			if ((c < ' ' || c > '~') && (c > 0xFF || (Character.isISOControl(c) && c != '\t'))) {
				return false;
			}
		}
		return true;
	}

	/**
	 * The name of a header as a JMS property, which is a Java identifier.
	 */
	public static String jmsName(String name) {
		String legal = name.replaceAll("[^A-Za-z0-9_$]", "_");
		return Character.isJavaIdentifierStart(legal.charAt(0)) ? legal : "_" + legal;
	}

	/**
	 * A new map of headers that ignores the case of names.
	 */
	public static <V> Map<String, V> newMap() {
		return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
	}

	/**
	 * The values of a header. Nearly all have one, in a list that a record need not copy.
	 */
	public static List<String> listOf(Iterator<?> values) {
		List<String> all = values.hasNext() ? List.of(String.valueOf(values.next())) : List.of();
		if (!values.hasNext()) {
			return all;
		}
		List<String> several = new ArrayList<>(all);
		values.forEachRemaining((value) -> several.add(String.valueOf(value)));
		return several;
	}

	/**
	 * The first value of a header, whatever the case of its name in the map.
	 */
	public static @Nullable String first(Map<String, List<String>> headers, String name) {
		for (Map.Entry<String, List<String>> header : headers.entrySet()) {
			if (name.equalsIgnoreCase(header.getKey()) && !header.getValue().isEmpty()) {
				return header.getValue().get(0);
			}
		}
		return null;
	}

}
