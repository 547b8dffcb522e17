package dev.soaptrace.internal.actuator;

import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.output.ExchangeJson;
import dev.soaptrace.internal.output.JsonObject;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.settings.MessagesProperties;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;

import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The history of exchanges, and the switch for capture.
 * <p>
 * Boot 3.5 knows an optional parameter only by Spring's own, deprecated annotation.
 */
@WebEndpoint(id = "soaptraces")
@SuppressWarnings("deprecation")
public class SoapTracesEndpoint {

	private static final Duration DEFAULT_CHANGE = Duration.ofMinutes(10);

	private static final Duration LONGEST_CHANGE = Duration.ofHours(24);

	private final SoapExchangeRepository history;

	private final CaptureSwitch capture;

	private final boolean changeable;

	public SoapTracesEndpoint(SoapExchangeRepository history, CaptureSwitch capture, MessagesProperties properties) {
		this.history = history;
		this.capture = capture;
		this.changeable = properties.allowRuntimeChange();
	}

	@ReadOperation
	public WebEndpointResponse<Map<String, Object>> exchanges(@Nullable String side, @Nullable String operation,
			@Nullable String outcome, @Nullable String traceId, @Nullable String minDuration, @Nullable String limit,
			@Nullable String after) {
		List<SoapExchange> all = this.history.findAll();
		Stream<SoapExchange> found = all.stream().takeWhile((exchange) -> !exchange.id().equals(after));
		try {
			if (StringUtils.hasText(side)) {
				Side wanted = Parameters.constant("side", side, Side.class);
				found = found.filter((exchange) -> exchange.side() == wanted);
			}
			if (StringUtils.hasText(outcome)) {
				Outcome wanted = Parameters.constant("outcome", outcome, Outcome.class);
				found = found.filter((exchange) -> exchange.outcome() == wanted);
			}
			if (StringUtils.hasText(minDuration)) {
				Duration least = Parameters.duration("minDuration", minDuration);
				found = found.filter((exchange) -> exchange.duration().compareTo(least) >= 0);
			}
			found = found.filter(having(operation, SoapExchange::operation))
				.filter(having(traceId, SoapExchange::traceId));
			found = StringUtils.hasText(limit) ? found.limit(Parameters.count("limit", limit)) : found;
		}
		catch (IllegalArgumentException ex) {
			return error(400, ex.getMessage());
		}
		return answer(200,
				new JsonObject().putEach("exchanges", found.toList(), ExchangeJson::summary)
					.put("total", all.size())
					.put("failures", all.stream().filter(SoapExchange::failed).count())
					.put("capture", captureState()));
	}

	private static Predicate<SoapExchange> having(@Nullable String wanted, Function<SoapExchange, String> part) {
		return (exchange) -> !StringUtils.hasText(wanted) || wanted.strip().equalsIgnoreCase(part.apply(exchange));
	}

	@ReadOperation
	public WebEndpointResponse<Map<String, Object>> exchange(@Selector String id) {
		return this.history.findById(id)
			.map((exchange) -> answer(200, ExchangeJson.whole(exchange)))
			.orElseGet(() -> error(404, "No such exchange is in the history"));
	}

	@DeleteOperation
	public void clear() {
		this.history.clear();
	}

	@WriteOperation
	public WebEndpointResponse<Map<String, Object>> changeCapture(@Nullable String capture, @Nullable String duration,
			@Nullable Principal principal) {
		if (!this.changeable) {
			return error(403, "Capture can be changed only where soaptrace.messages.allow-runtime-change is set");
		}
		try {
			Capture mode = Parameters.constant("capture", Objects.requireNonNullElse(capture, ""), Capture.class);
			Duration time = (duration != null) ? Parameters.duration("duration", duration) : DEFAULT_CHANGE;
			Assert.isTrue(!time.isZero() && time.compareTo(LONGEST_CHANGE) <= 0,
					"Invalid value for 'duration': expected more than zero, and at most 24h");
			this.capture.change(mode, time, (principal != null) ? principal.getName() : "an anonymous user");
			return answer(200, captureState());
		}
		catch (IllegalArgumentException ex) {
			return error(400, ex.getMessage());
		}
	}

	private JsonObject captureState() {
		CaptureSwitch.State state = this.capture.current();
		return new JsonObject().put("mode", state.mode().name().toLowerCase(Locale.ROOT))
			.put("until", state.until())
			.put("changeable", this.changeable);
	}

	private static WebEndpointResponse<Map<String, Object>> error(int status, @Nullable String message) {
		return answer(status, new JsonObject().put("error", message));
	}

	private static WebEndpointResponse<Map<String, Object>> answer(int status, JsonObject body) {
		return new WebEndpointResponse<>(OperationResponseBody.of(body.toMap()), status);
	}

}
