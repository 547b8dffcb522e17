package dev.soaptrace.internal.observation;

import java.util.Objects;
import java.util.function.Function;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.observation.SoapObservationContext;
import dev.soaptrace.observation.SoapObservationConvention;
import io.micrometer.common.KeyValues;
import io.micrometer.observation.ObservationConvention;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Asks the application's convention, and the default where that fails, so that the span
 * still ends and the timer still counts.
 */
final class FallbackConvention implements SoapObservationConvention {

	private final Side side;

	private final ObservationConvention<SoapObservationContext> preferred;

	private final SoapObservationConvention fallback;

	FallbackConvention(Side side, ObservationConvention<SoapObservationContext> preferred,
			SoapObservationConvention fallback) {
		this.side = side;
		this.preferred = preferred;
		this.fallback = fallback;
	}

	@Override
	public String getName() {
		String name = (this.preferred != this.fallback) ? ask(ObservationConvention::getName) : null;
		if (StringUtils.hasText(name)) {
			return name;
		}
		return (this.side == Side.CLIENT) ? "soap.client.requests" : "soap.server.requests";
	}

	@Override
	public @Nullable String getContextualName(SoapObservationContext context) {
		return ask((convention) -> convention.getContextualName(context));
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(SoapObservationContext context) {
		if (this.preferred == this.fallback && context instanceof SortedTagsContext own) {
			return own.replaceLowCardinalityKeyValues(this.fallback.getLowCardinalityKeyValues(context));
		}
		return Objects.requireNonNull(ask((convention) -> convention.getLowCardinalityKeyValues(context)));
	}

	@Override
	public KeyValues getHighCardinalityKeyValues(SoapObservationContext context) {
		if (this.preferred == this.fallback && context instanceof SortedTagsContext own
				&& context.getExchange() != null) {
			// They are for the span, and nobody asks for those of one that is not
			// sampled.
			own.addHighCardinalityKeyValuesLater(this.fallback);
			return KeyValues.empty();
		}
		return Objects.requireNonNull(ask((convention) -> convention.getHighCardinalityKeyValues(context)));
	}

	private <T> @Nullable T ask(Function<ObservationConvention<SoapObservationContext>, @Nullable T> question) {
		T answer = (this.preferred != this.fallback)
				? Guard.get("use the application's observation convention", () -> question.apply(this.preferred))
				: null;
		return (answer != null) ? answer : question.apply(this.fallback);
	}

}
