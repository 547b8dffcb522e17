package dev.soaptrace.internal.server;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.settings.BadPropertyException;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Where the calls of all servlets and receivers begin.
 */
public final class ServerChannel {

	private final Recorder recorder;

	private final Checks checks;

	private final @Nullable String traceIdHeader;

	private final @Nullable PendingReplies pendingReplies;

	public ServerChannel(Recorder recorder, Checks checks, @Nullable String traceIdHeader,
			@Nullable PendingReplies pendingReplies) {
		if (StringUtils.hasText(traceIdHeader)) {
			BadPropertyException.parse("soaptrace.server.trace-id-header",
					() -> TransportHeaders.checkName(traceIdHeader));
		}
		this.recorder = recorder;
		this.checks = checks;
		this.traceIdHeader = StringUtils.hasText(traceIdHeader) ? traceIdHeader : null;
		this.pendingReplies = pendingReplies;
	}

	/**
	 * Begins a call, before its request is authenticated or read.
	 */
	public ServerCall begin() {
		return new ServerCall(this.recorder.begin(Side.SERVER), this.checks, this.traceIdHeader, this.pendingReplies);
	}

	public Checks checks() {
		return this.checks;
	}

}
