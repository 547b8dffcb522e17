package dev.soaptrace.internal.capture.mime;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * The MIME transfer encodings, decoded so that any prefix of the input gives a prefix of
 * the content.
 */
enum TransferEncoding {

	IDENTITY(1) {

		@Override
		ByteBuffer decode(ByteBuffer input) {
			ByteBuffer output = input.duplicate();
			input.position(input.limit());
			return output;
		}

	},

	BASE64(2) {

		@Override
		ByteBuffer decode(ByteBuffer input) {
			ByteBuffer digits = ByteBuffer.allocate(input.remaining());
			boolean padded = false;
			// Stop at a character that is neither Base64 nor white space. MIME says to
			// skip it, but if the declared boundary is wrong, that would decode the next
			// part too.
			for (; input.hasRemaining(); input.get()) {
				byte b = input.get(input.position());
				if (!padded && (Character.isLetterOrDigit(b) || b == '+' || b == '/')) {
					digits.put(b);
				}
				else if (b == '=') {
					padded = true;
				}
				else if (!Character.isWhitespace(b)) {
					break;
				}
			}
			int count = digits.position();
			return Base64.getDecoder().decode(digits.flip().limit((count % 4 == 1) ? count - 1 : count));
		}

	},

	QUOTED_PRINTABLE(4) {

		@Override
		ByteBuffer decode(ByteBuffer input) {
			ByteBuffer output = ByteBuffer.allocate(input.remaining());
			while (input.hasRemaining()) {
				if (input.get(input.position()) != '=') {
					output.put(input.get());
				}
				else if (!unescape(input, output)) {
					break;
				}
			}
			return output.flip();
		}

	};

	private final int expansion;

	TransferEncoding(int expansion) {
		this.expansion = expansion;
	}

	static @Nullable TransferEncoding find(@Nullable String name) {
		return switch ((name != null) ? name.toLowerCase(Locale.ROOT) : "") {
			case "", "binary", "8bit", "7bit" -> IDENTITY;
			case "base64" -> BASE64;
			case "quoted-printable" -> QUOTED_PRINTABLE;
			default -> null;
		};
	}

	/**
	 * Returns how many encoded bytes are enough for content of the given size, line
	 * breaks included.
	 */
	long encodedSize(int size) {
		return (long) size * this.expansion;
	}

	/**
	 * Returns the content, at the start of its array. What cannot be decoded remains in
	 * the input.
	 */
	abstract ByteBuffer decode(ByteBuffer input);

	/**
	 * Consumes an escape or a soft line break, unless the input ends inside it.
	 */
	private static boolean unescape(ByteBuffer input, ByteBuffer output) {
		int first = input.position() + 1;
		int next = first;
		while (next < input.limit() && " \t\r".indexOf(input.get(next)) >= 0) {
			next++;
		}
		if (next < input.limit() && input.get(next) == '\n') {
			input.position(next + 1);
			return true;
		}
		if (next >= input.limit() || first + 1 >= input.limit()) {
			return false;
		}
		int high = Character.digit(input.get(first), 16);
		int low = Character.digit(input.get(first + 1), 16);
		if (high < 0 || low < 0) {
			output.put(input.get());
		}
		else {
			output.put((byte) (high << 4 | low));
			input.position(first + 2);
		}
		return true;
	}

}
