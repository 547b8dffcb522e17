package dev.soaptrace.internal.masking;

import org.jspecify.annotations.Nullable;

/**
 * A body that is safe to record.
 *
 * @param text the masked text
 * @param withheld a short reason, if part or all was held back out of doubt
 */
public record MaskedBody(String text, @Nullable String withheld) {
}
