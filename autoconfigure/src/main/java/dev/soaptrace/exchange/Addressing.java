package dev.soaptrace.exchange;

import org.jspecify.annotations.Nullable;

/**
 * The WS-Addressing headers of a request.
 *
 * @param messageId its {@code MessageID}
 * @param relatesTo its {@code RelatesTo}
 * @param replyTo its {@code ReplyTo} address, unless that is anonymous
 * @param reply what the message meant for the call that it relates to, where
 * {@code soaptrace.async-replies} knows that call
 */
public record Addressing(@Nullable String messageId, @Nullable String relatesTo, @Nullable String replyTo,
		@Nullable Reply reply) {

	/**
	 * What an asynchronous reply meant for its call.
	 */
	public enum Reply {

		/** It ended the call. */
		MATCHED,

		/** The call had already timed out. */
		LATE,

		/** The call had already been answered. */
		REPEATED

	}

}
