package dev.soaptrace.internal.actuator;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.attach.Gaps;
import dev.soaptrace.internal.attach.beans.BeanSearch;
import dev.soaptrace.internal.attach.client.ClientInventory;
import dev.soaptrace.internal.attach.endpoints.DeclaredOperations;
import dev.soaptrace.internal.attach.server.Receivers;
import dev.soaptrace.internal.attach.server.ServerInventory;
import dev.soaptrace.internal.history.Figures;
import dev.soaptrace.internal.history.OperationStatistics;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.output.ExchangeJson;
import dev.soaptrace.internal.output.JsonObject;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.settings.SoapTraceProperties;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;

/**
 * Figures for each operation and partner, and what is instrumented and what is not.
 */
@WebEndpoint(id = "soapoperations")
public class SoapOperationsEndpoint {

	private static final List<String> LAST_FAILURE = List.of("id", "timestamp", "outcome", "traceId", "fault", "error");

	private final OperationStatistics statistics;

	private final SoapTraceProperties properties;

	private final Masker masker;

	private final DeclaredOperations declared;

	private final Gaps gaps;

	private final Instance instance;

	private final ConfigurableListableBeanFactory beans;

	public SoapOperationsEndpoint(OperationStatistics statistics, SoapTraceProperties properties, Masker masker,
			DeclaredOperations declared, Gaps gaps, Instance instance, ConfigurableListableBeanFactory beans) {
		this.statistics = statistics;
		this.properties = properties;
		this.masker = masker;
		this.declared = declared;
		this.gaps = gaps;
		this.instance = instance;
		this.beans = beans;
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
				.putEach("clients", ClientInventory.of(this.beans.getBean(BeanSearch.class).now()), this::client)
				.putEach("endpoints", receivers(), this::receiver)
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

	private JsonObject client(ClientInventory.Client client) {
		String reason = "soaptrace.client.enabled is false.";
		if (this.properties.client().enabled()) {
			// A template that was made after the start has had no warning in the log yet.
			client.warnOfProblem(this.gaps);
			reason = client.problem();
		}
		return new JsonObject().put("name", client.name())
			.put("uri", (client.uri() != null) ? this.masker.newExchange().uri(client.uri()) : null)
			.put("senders", client.senders())
			.put("instrumented", reason == null)
			.put("reason", reason);
	}

	private List<Receivers.Receiver> receivers() {
		ServerInventory inventory = this.beans.getBeanProvider(ServerInventory.class).getIfAvailable();
		if (inventory != null) {
			return inventory.receivers();
		}
		return this.declared.all().isEmpty() ? List.of() : List
			.of(new Receivers.Receiver("endpoints", "unknown", List.of(), "soaptrace.server.enabled is false."));
	}

	private JsonObject receiver(Receivers.Receiver receiver) {
		return new JsonObject().put("name", receiver.name())
			.put("transport", receiver.transport())
			.put("paths", receiver.paths())
			.put("instrumented", receiver.problem() == null)
			.put("reason", receiver.problem())
			.putEach("operations", this.declared.all(), SoapOperationsEndpoint::operation);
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
