package dev.soaptrace.internal.springws;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.failure.Gaps;

/**
 * What the hooks of both sides need of their application. They exist before other beans
 * may, so beans are reached only through suppliers: asking for the
 * {@code ObservationRegistry} that early would switch off tracing for the application.
 *
 * @param channel looks up the channel, at its first use
 * @param inspectors looks up the application's inspectors
 * @param gaps takes warnings
 */
public record Host(Supplier<Channel> channel, Supplier<List<SoapInspector<?>>> inspectors, Gaps gaps) {

}
