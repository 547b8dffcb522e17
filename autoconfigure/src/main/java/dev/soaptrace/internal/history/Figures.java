package dev.soaptrace.internal.history;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.SoapExchange;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an operation or a partner over some time.
 *
 * @param calls all calls
 * @param faults those that ended in a fault
 * @param errors those that ended in an error
 * @param percentiles the durations, by names such as {@code p95}; empty without calls
 * @param lastFailure the last fault or error, without its messages
 * @param callsPerMinute the calls in each minute of the last hour, the current one last
 * @param failuresPerMinute the faults and errors among them
 */
public record Figures(long calls, long faults, long errors, Map<String, Duration> percentiles,
		@Nullable SoapExchange lastFailure, List<Long> callsPerMinute, List<Long> failuresPerMinute) {

}
