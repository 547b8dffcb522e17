package dev.soaptrace.internal.client;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.recording.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * What the calls of all templates share.
 *
 * @param recorder records them
 * @param destinations their configured headers
 * @param providers the application's header providers
 * @param inspectors the application's inspectors
 * @param pendingReplies the calls that wait for a reply, where that is switched on
 */
public record ClientChannel(Recorder recorder, Destinations destinations, Supplier<List<CallHeadersProvider>> providers,
		Supplier<List<SoapInspector<?>>> inspectors, @Nullable PendingReplies pendingReplies) {
}
