package dev.soaptrace.exchange;

import org.jspecify.annotations.Nullable;

/**
 * What is kept of an attachment. Its content never is.
 *
 * @param id the content id, without angle brackets
 * @param contentType the content type
 * @param size the size on the wire, in bytes
 */
public record AttachmentSummary(@Nullable String id, @Nullable String contentType, long size) {
}
