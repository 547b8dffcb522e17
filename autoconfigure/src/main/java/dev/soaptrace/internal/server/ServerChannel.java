package dev.soaptrace.internal.server;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.message.TransportHeaders;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.settings.BadPropertyException;
import org.jspecify.annotations.Nullable;

/**
 * What the calls of all receivers share.
 *
 * @param recorder records them
 * @param fields the fields to read from each request
 * @param traceIdHeader the reply header for the trace id, if any
 * @param inspectors the application's inspectors
 * @param declared what the application serves
 * @param methods the arguments and results of endpoint methods
 * @param pendingReplies the calls that wait for a reply, where that is switched on
 */
public record ServerChannel(Recorder recorder, Fields fields, @Nullable String traceIdHeader,
		Supplier<List<SoapInspector<?>>> inspectors, DeclaredOperations declared, EndpointMethods methods,
		@Nullable PendingReplies pendingReplies) {

	public ServerChannel {
		if (traceIdHeader != null) {
			BadPropertyException.parse("soaptrace.server.trace-id-header",
					() -> TransportHeaders.checkName(traceIdHeader));
		}
	}

}
