package dev.soaptrace.internal.actuator;

import java.security.Principal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchangeQuery;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.internal.history.Chart;
import dev.soaptrace.internal.history.History;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.output.ExchangeJson;
import dev.soaptrace.internal.output.JsonObject;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;

import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;

/**
 * The history of exchanges, and the switch for capture.
 * <p>
 * Boot 3.5 knows an optional parameter only by Spring's own, deprecated annotation.
 */
@WebEndpoint(id = "soaptraces")
@SuppressWarnings("deprecation")
public class SoapTracesEndpoint {

	private static final Duration DEFAULT_CHANGE = Duration.ofMinutes(10);

	private static final int MAX_CHART_STEPS = 500;

	private final History history;

	private final CaptureSwitch capture;

	public SoapTracesEndpoint(SoapExchangeRepository history, CaptureSwitch capture) {
		this.history = History.of(history);
		this.capture = capture;
	}

	@ReadOperation
	public WebEndpointResponse<Map<String, Object>> exchanges(@Nullable String side, @Nullable Object operation,
			@Nullable String outcome, @Nullable Object traceId, @Nullable String minDuration, @Nullable Object partner,
			@Nullable Object instance, @Nullable Object field, @Nullable Object q, @Nullable String from,
			@Nullable String to, @Nullable Object after, @Nullable Object before, @Nullable String limit,
			@Nullable String chart) {
		return Answers.to(() -> list(SoapExchangeQuery.builder()
			.side(Parameters.constant("side", side, Side.class))
			.operation(Parameters.text("operation", operation))
			.outcomes(Parameters.outcomes("outcome", outcome))
			.traceId(Parameters.text("traceId", traceId))
			.minDuration(Parameters.duration("minDuration", minDuration))
			.partner(Parameters.text("partner", partner))
			.instance(Parameters.text("instance", instance))
			.fields(Parameters.fields("field", field))
			.words(Parameters.words("q", q))
			.from(Parameters.instant("from", from))
			.to(Parameters.instant("to", to))
			.after(Parameters.text("after", after))
			.before(Parameters.text("before", before))
			.limit(Parameters.count("limit", limit, Integer.MAX_VALUE))
			.build(), Math.min(Parameters.count("chart", chart, 0), MAX_CHART_STEPS)));
	}

	private WebEndpointResponse<Map<String, Object>> list(SoapExchangeQuery query, int chartSteps) {
		if (query.from() != null && query.to() != null && query.to().isBefore(query.from())) {
			throw new Parameters.InvalidException("to", query.to().toString(), "a time after 'from'");
		}
		History.Listing listing = this.history.list(query);
		// The exchange to page from has been evicted. An empty page would wrongly say
		// that nothing older is left, although failures are kept longer.
		if (listing.exchanges().isEmpty() && query.before() != null
				&& this.history.findById(query.before()).isEmpty()) {
			throw new Parameters.InvalidException("before", query.before(),
					"the id of an exchange that is still in the history");
		}
		Chart chart = (chartSteps > 0)
				? this.history.chart(query.toBuilder().after(null).before(null).build(), chartSteps) : null;
		return Answers.ok(new JsonObject()
			.putEach("exchanges", listing.exchanges(),
					(entry) -> ExchangeJson.summary(entry.exchange(), entry.captured()))
			.put("next", listing.next())
			.put("searchedBackTo", listing.searchedBackTo())
			.put("total", listing.total())
			.put("failures", listing.failures())
			.put("chart", chart, SoapTracesEndpoint::chart)
			.put("store", this.history.status(), SoapTracesEndpoint::store)
			.put("capture", captureState()));
	}

	private static JsonObject store(History.Status status) {
		return new JsonObject().put("problem", status.problem())
			.put("waiting", status.waiting())
			.put("delay", status.delay())
			.put("dropped", status.dropped());
	}

	private static JsonObject chart(Chart chart) {
		return new JsonObject().put("from", chart.from())
			.put("step", chart.step())
			.put("calls", chart.calls())
			.put("failures", chart.failures());
	}

	@ReadOperation
	public WebEndpointResponse<Map<String, Object>> exchange(@Selector String id) {
		return Answers.to(() -> this.history.findById(id)
			.map((exchange) -> Answers.ok(ExchangeJson.whole(exchange)))
			.orElseGet(() -> Answers.error(404, "No such exchange is in the history")));
	}

	@DeleteOperation
	public WebEndpointResponse<Map<String, Object>> clear() {
		return Answers.to(() -> {
			this.history.clear();
			return new WebEndpointResponse<>(WebEndpointResponse.STATUS_NO_CONTENT);
		});
	}

	@WriteOperation
	public WebEndpointResponse<Map<String, Object>> changeCapture(@Nullable String capture, @Nullable String duration,
			@Nullable Principal principal) {
		if (!this.capture.isChangeable()) {
			return Answers.error(403,
					"Capture can be changed only where soaptrace.messages.allow-runtime-change is set");
		}
		return Answers.to(() -> {
			Capture mode = Parameters.constant("capture", capture, Capture.class);
			if (mode == null) {
				throw new Parameters.InvalidException("capture", "", "one of " + Arrays.toString(Capture.values()));
			}
			Duration time = Objects.requireNonNullElse(
					Parameters.duration("duration", duration, CaptureSwitch.LONGEST_CHANGE), DEFAULT_CHANGE);
			Instant until = Instant.now().plus(time).truncatedTo(ChronoUnit.MICROS);
			String user = (principal != null) ? principal.getName() : "an anonymous user";
			this.capture.change(mode, until, user);
			try {
				this.history.share(mode, until, user);
			}
			catch (StoreException ex) {
				return Answers.error(503, "Capture has changed on this instance only. " + ex.getMessage());
			}
			return Answers.ok(captureState());
		});
	}

	private JsonObject captureState() {
		CaptureSwitch.State state = this.capture.current();
		return new JsonObject().put("mode", state.mode().name().toLowerCase(Locale.ROOT))
			.put("until", state.until())
			.put("changeable", this.capture.isChangeable());
	}

}
