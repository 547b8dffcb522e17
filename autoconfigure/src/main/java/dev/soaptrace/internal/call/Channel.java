package dev.soaptrace.internal.call;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.headers.CallHeadersProvider;
import dev.soaptrace.internal.addressing.PendingReplies;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.observation.CurrentSpan;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.Texts;
import dev.soaptrace.internal.recording.UnmaskedMessage;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;

/**
 * What all calls of an application share, on both sides and on every stack.
 *
 * @param properties the settings
 * @param limits what is kept of a message while capture is on
 * @param instance the names of the application
 * @param observer looks up what starts observations
 * @param masker the masking rules
 * @param payload the payload rules
 * @param capture which exchanges are captured now
 * @param exclusions which requests are not recorded
 * @param destinations the configured destinations
 * @param providers looks up the application's providers of headers
 * @param fields the fields that a server reads
 * @param traceIdHeader the header in which a server returns the trace id
 * @param pendingReplies the calls that wait for an asynchronous reply, if that is
 * switched on
 * @param listeners looks up who gets the finished exchanges
 */
public record Channel(SoapTraceProperties properties, UnmaskedMessage.Limits limits, Instance instance,
		Supplier<Observer> observer, Masker masker, PayloadRules payload, CaptureSwitch capture, Exclusions exclusions,
		Destinations destinations, Supplier<List<CallHeadersProvider>> providers, Fields fields,
		@Nullable String traceIdHeader, @Nullable PendingReplies pendingReplies,
		Supplier<List<SoapExchangeListener>> listeners) {

	/**
	 * Looking up the registry fails if this call is made while a bean that the registry
	 * needs is created.
	 */
	Observer findObserver() {
		Observer found = Guard.get("find the ObservationRegistry", this.observer::get);
		return (found != null) ? found : new Observer(ObservationRegistry.NOOP, List.of(), CurrentSpan.NONE);
	}

	/**
	 * Looks beans up now, since that is no longer possible during shutdown.
	 */
	public void findBeans() {
		this.observer.get();
		this.listeners.get();
	}

	void publish(SoapExchange exchange) {
		for (SoapExchangeListener listener : this.listeners.get()) {
			try {
				listener.onExchange(exchange);
			}
			catch (Throwable ex) {
				// A listener has seen masked data only, so its exception's message can be
				// logged.
				Guard.report("hand an exchange to " + listener.getClass().getName(), ex, Texts::oneLine);
			}
		}
	}

}
