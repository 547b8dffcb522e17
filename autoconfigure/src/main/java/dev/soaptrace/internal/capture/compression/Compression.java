package dev.soaptrace.internal.capture.compression;

import java.util.Locale;
import java.util.Set;

import dev.soaptrace.internal.capture.text.Charsets;
import dev.soaptrace.internal.capture.text.Plausibility;
import dev.soaptrace.internal.capture.text.TextDecoder;
import dev.soaptrace.internal.message.ContentType;
import org.jspecify.annotations.Nullable;

/**
 * The compression formats that can be read. They are detected from the first bytes,
 * because a message sender may inflate a reply and leave its {@code Content-Encoding}
 * header in place.
 */
public enum Compression {

	GZIP, ZLIB, RAW_DEFLATE;

	private static final Set<String> SUPPORTED = Set.of("", "identity", "gzip", "x-gzip", "deflate", "x-deflate");

	public static @Nullable Compression detect(byte[] head, int length, ContentType type, @Nullable String encoding) {
		if (length < 2) {
			return null;
		}
		int magic = (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
		if (magic == 0x1F8B) {
			return GZIP;
		}
		if (encoding == null || !encoding.toLowerCase(Locale.ROOT).contains("deflate")) {
			return null;
		}
		if (magic >> 8 == 0x78 && magic % 31 == 0 && magic != ('x' << 8 | ' ')) {
			return ZLIB;
		}
		// Raw deflate has no magic: it is what remains when the bytes are not text
		// already.
		String text = TextDecoder.decode(head, length, true, type.parameter("charset")).text();
		if (text != null && text.chars().noneMatch(Plausibility::isSuspicious)
				&& (Plausibility.startsLikeMarkup(text) || text.chars().allMatch((c) -> c < 0x80))) {
			return null;
		}
		return ((magic & 0x8F00) == 0x0800 && magic % 31 == 0) ? ZLIB : RAW_DEFLATE;
	}

	/**
	 * Whether the header names nothing but what can be read. Some partners put their
	 * charset there, which does no harm.
	 */
	public static boolean isSupported(@Nullable String encoding) {
		return encoding == null || SUPPORTED.contains(encoding.strip().toLowerCase(Locale.ROOT))
				|| Charsets.find(encoding) != null;
	}

}
