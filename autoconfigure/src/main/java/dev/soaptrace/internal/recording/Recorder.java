package dev.soaptrace.internal.recording;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.observation.CurrentSpan;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.settings.MessagesProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import dev.soaptrace.internal.settings.MessagesProperties.Level;
import io.micrometer.observation.ObservationRegistry;

/**
 * Opens exchanges, and hands the finished ones to the listeners.
 */
public final class Recorder {

	private final Supplier<Observer> observer;

	private final Instance instance;

	private final Masker masker;

	private final MessagesProperties messages;

	private final PayloadRules payload;

	private final CaptureSwitch capture;

	private final Exclusions exclusions;

	private final Supplier<List<SoapExchangeListener>> listeners;

	public Recorder(Supplier<Observer> observer, Instance instance, Masker masker, MessagesProperties messages,
			PayloadRules payload, CaptureSwitch capture, Exclusions exclusions,
			Supplier<List<SoapExchangeListener>> listeners) {
		this.observer = observer;
		this.instance = instance;
		this.masker = masker;
		this.messages = messages;
		this.payload = payload;
		this.capture = capture;
		this.exclusions = exclusions;
		this.listeners = listeners;
	}

	public OpenExchange begin(Side side) {
		Capture mode = this.capture.current().mode();
		boolean on = mode != Capture.NONE;
		UnmaskedMessage.Limits limits = new UnmaskedMessage.Limits((int) this.messages.maxSize().toBytes(),
				on && this.messages.levels().contains(Level.TRANSPORT),
				on && this.messages.levels().contains(Level.SERVICE));
		return new OpenExchange(
				new UnmaskedExchange(side, this.instance, this.masker.newExchange(), mode, limits, this.payload),
				observer(), this.exclusions, this::publish);
	}

	/**
	 * Looking up the registry fails if this call is made while a bean that the registry
	 * needs is created.
	 */
	private Observer observer() {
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

	private void publish(SoapExchange exchange) {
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
