package dev.soaptrace.internal.actuator;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.history.Figures;
import dev.soaptrace.internal.history.OperationStatistics;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Inventory;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.output.ExchangeJson;
import dev.soaptrace.internal.output.JsonObject;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.payload.RuleUsage;
import dev.soaptrace.internal.recording.Instance;

import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;

/**
 * Figures for each operation, partner and payload rule, and what is instrumented and what
 * is not.
 */
@WebEndpoint(id = "soapoperations")
public class SoapOperationsEndpoint {

	private static final List<String> LAST_FAILURE = List.of("id", "timestamp", "outcome", "traceId", "fault", "error");

	private final OperationStatistics statistics;

	private final Masker masker;

	private final PayloadRules rules;

	private final List<Inventory> stacks;

	private final Gaps gaps;

	private final Instance instance;

	public SoapOperationsEndpoint(OperationStatistics statistics, Masker masker, PayloadRules rules,
			List<Inventory> stacks, Gaps gaps, Instance instance) {
		this.statistics = statistics;
		this.masker = masker;
		this.rules = rules;
		this.stacks = stacks;
		this.gaps = gaps;
		this.instance = instance;
	}

	@ReadOperation
	@SuppressWarnings("deprecation")
	public WebEndpointResponse<Map<String, Object>> report(@org.springframework.lang.Nullable String window) {
		return Answers.to(() -> {
			Duration recent = Parameters.duration("window", window, OperationStatistics.LONGEST_WINDOW);
			OperationStatistics.Report report = this.statistics.report(recent);
			return Answers.ok(new JsonObject().put("instance", this.instance.name())
				.put("timestamp", report.timestamp())
				.put("window", recent)
				.putEach("operations", report.operations(),
						(row) -> with(row.figures(),
								new JsonObject().put("side", row.key().side())
									.put("operation", row.key().operation())
									.put("namespace", row.key().namespace())))
				.putEach("partners", report.partners(),
						(row) -> with(row.figures(), new JsonObject().put("partner", row.key())))
				.putEach("clients", this.stacks.stream().flatMap((stack) -> stack.clients(false).stream()).toList(),
						this::client)
				.putEach("endpoints", this.stacks.stream().flatMap(SoapOperationsEndpoint::receivers).toList(),
						(row) -> row)
				.putEach("rules", this.rules.usage(), SoapOperationsEndpoint::rule)
				.put("warnings", this.gaps.all()));
		});
	}

	private static JsonObject with(Figures figures, JsonObject row) {
		return row.put("calls", figures.calls())
			.put("faults", figures.faults())
			.put("errors", figures.errors())
			.putAll(figures.percentiles())
			.put("lastFailure", figures.lastFailure(), (failure) -> {
				JsonObject summary = ExchangeJson.summary(failure, false);
				summary.toMap().keySet().retainAll(LAST_FAILURE);
				return summary;
			})
			.put("callsPerMinute", figures.callsPerMinute())
			.put("failuresPerMinute", figures.failuresPerMinute());
	}

	private static JsonObject rule(RuleUsage rule) {
		return new JsonObject().put("name", rule.name())
			.put("kind", rule.kind())
			.put("selectors", rule.selectors())
			.put("searched", rule.searched())
			.put("found", rule.found())
			.put("matched", rule.matched())
			.put("reasonFound", rule.reasonFound());
	}

	private JsonObject client(Client client) {
		return new JsonObject().put("name", client.name())
			.put("uri", (client.uri() != null) ? this.masker.newExchange().uri(client.uri()) : null)
			.put("senders", client.senders())
			.put("instrumented", client.problem() == null)
			.put("reason", client.problem());
	}

	private static Stream<JsonObject> receivers(Inventory stack) {
		return stack.receivers().stream().map((receiver) -> receiver(receiver, stack.operations(receiver)));
	}

	private static JsonObject receiver(Receiver receiver, List<EndpointOperation> operations) {
		return new JsonObject().put("name", receiver.name())
			.put("transport", receiver.transport())
			.put("paths", receiver.paths())
			.put("instrumented", receiver.problem() == null)
			.put("reason", receiver.problem())
			.putEach("operations", operations, SoapOperationsEndpoint::operation);
	}

	private static JsonObject operation(EndpointOperation endpoint) {
		QName name = endpoint.operation();
		return new JsonObject().put("operation", (name != null) ? name.getLocalPart() : null)
			.put("namespace", (name != null) ? name.getNamespaceURI() : null)
			.put("action", endpoint.action())
			.put("method", endpoint.endpointType().getName()
					+ ((endpoint.method() != null) ? "#" + endpoint.method().getName() : ""));
	}

}
