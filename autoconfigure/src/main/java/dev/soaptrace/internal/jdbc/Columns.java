package dev.soaptrace.internal.jdbc;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.concurrent.TimeUnit;

import dev.soaptrace.internal.recording.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into what the columns hold, alike for a row and for a search.
 */
final class Columns {

	private static final int KEY_LENGTH = 255;

	private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

	private Columns() {
	}

	/** PostgreSQL refuses NUL in text. */
	static String text(String text) {
		return text.replace('\0', '\uFFFD');
	}

	static String name(String name) {
		return Texts.cut(text(name), KEY_LENGTH);
	}

	/**
	 * A value that is compared whole, in any letter case.
	 */
	static @Nullable String key(@Nullable String value) {
		return (value != null) ? lowerCase(name(value)) : null;
	}

	/** Two texts are equal after this if they are to {@link String#equalsIgnoreCase}. */
	private static String lowerCase(String text) {
		StringBuilder lower = new StringBuilder(text.length());
		text.codePoints().forEach((c) -> lower.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
		return lower.toString();
	}

	static long micros(Instant time) {
		Instant bounded = time.isBefore(Instant.EPOCH) ? Instant.EPOCH : time.isAfter(LATEST) ? LATEST : time;
		return bounded.getEpochSecond() * 1_000_000 + bounded.getNano() / 1000;
	}

	static Instant instant(long micros) {
		return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
	}

	static long nanos(Duration duration) {
		return TimeUnit.NANOSECONDS.convert(duration);
	}

	static long fieldHash(String name, String value) {
		try {
			byte[] field = lowerCase(name + ":" + value).getBytes(StandardCharsets.UTF_8);
			return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(field)).getLong();
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException(ex);
		}
	}

	static String placeholders(int count) {
		return String.join(", ", Collections.nCopies(count, "?"));
	}

}
