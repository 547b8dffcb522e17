package dev.soaptrace.installation;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;

import dev.soaptrace.autoconfigure.SoapTraceAutoConfiguration;
import dev.soaptrace.autoconfigure.SoapTraceClientAutoConfiguration;
import dev.soaptrace.autoconfigure.SoapTraceEndpointAutoConfiguration;
import dev.soaptrace.autoconfigure.SoapTraceServerAutoConfiguration;
import dev.soaptrace.client.SoapTrace;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

@ExtendWith(OutputCaptureExtension.class)
class ConfigurationTests {

	final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(
				AutoConfigurations.of(SoapTraceAutoConfiguration.class, SoapTraceClientAutoConfiguration.class,
						SoapTraceServerAutoConfiguration.class, SoapTraceEndpointAutoConfiguration.class))
		.withBean(WebServiceTemplate.class, () -> new WebServiceTemplate());

	@Test
	void disabledLeavesNoBeanAndNoWrapper() {
		this.runner.withPropertyValues("soaptrace.enabled=false").run((context) -> {
			assertThat(context.getBeanDefinitionNames()).noneMatch(
					(name) -> context.getType(name).getName().startsWith("dev.soaptrace") || name.startsWith("soap"));
			WebServiceTemplate template = SoapTrace.instrument(context.getBean(WebServiceTemplate.class), context);
			assertThat(template.getInterceptors()).isNull();
			assertThat(template.getMessageSenders()[0]).isExactlyInstanceOf(HttpUrlConnectionMessageSender.class);
			assertThat(template.getMessageFactory()).isExactlyInstanceOf(SaajSoapMessageFactory.class);
		});
	}

	@ParameterizedTest
	@EnumSource
	void switchedOffSideRecordsNothingAndWarnsOfItsChecks(Side side, CapturedOutput output) {
		String property = "soaptrace." + side.name().toLowerCase(Locale.ROOT) + ".enabled";
		try (App app = App.server(List.of(Shop.class, Check.class), property + "=false",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.destinations.bank.uri=https://bank.example")) {
			Soap.call(app.template(), app.uri("/ws"), Soap.payload("Echo", ""));
			assertThat(app.exchange().side()).isNotEqualTo(side);
		}
		assertThat(output).containsPattern("WARN.*" + property + " is false.*"
				+ ((side == Side.CLIENT) ? "destinations.bank" : "fields.tenant") + ".*SoapInspector");
	}

	@Test
	void switchedOffStarterWarnsOfItsChecks(CapturedOutput output) {
		App.client("soaptrace.enabled=false").close();
		assertThat(output).doesNotContain("is false");
		App.client(List.of(Check.class), "soaptrace.enabled=false").close();
		assertThat(output).containsPattern("WARN.*soaptrace.enabled is false.*SoapInspector");
	}

	@Test
	void recordsWithoutTracingMetricsOrActuator() {
		this.runner
			.withClassLoader(new FilteredClassLoader("io.micrometer.tracing", "io.micrometer.core",
					"org.springframework.boot.actuate", "jakarta.servlet"))
			.run((context) -> {
				try (Partner partner = new Partner()) {
					Soap.call(context.getBean(WebServiceTemplate.class), partner.uri(), Soap.payload("Order", ""));
				}
				assertThat(context.getBean(SoapExchangeRepository.class).findAll()).singleElement()
					.extracting(SoapExchange::operation, SoapExchange::traceId)
					.containsExactly("Order", null);
			});
	}

	@Test
	void endpointsAreNotExposedByThemselves() {
		this.runner.run((context) -> assertThat(context).doesNotHaveBean("soapTracesEndpoint")
			.doesNotHaveBean("soapViewerEndpoint")
			.doesNotHaveBean("soapOperationsEndpoint"));
		this.runner.withPropertyValues("management.endpoints.web.exposure.include=soaptraces")
			.run((context) -> assertThat(context).hasBean("soapTracesEndpoint").doesNotHaveBean("soapViewerEndpoint"));
	}

	@Test
	void repositoryCanBeReplaced() {
		SoapExchangeRepository own = org.mockito.Mockito.mock(SoapExchangeRepository.class);
		this.runner.withBean(SoapExchangeRepository.class, () -> own).run((context) -> {
			catchThrowable(() -> Soap.call(context.getBean(WebServiceTemplate.class), Partner.nobody(),
					Soap.payload("Order", "")));
			org.mockito.Mockito.verify(own).add(org.mockito.ArgumentMatchers.argThat(SoapExchange::failed));
		});
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					enabled                                          | maybe
					client.enabled                                   | maybe
					propagation                                      | everywhere
					histroy.capacity                                 | 5
					history.capacity                                 | -1
					history.max-size                                 | huge
					messages.capture                                 | some
					messages.max-size                                | 0
					messages.levels                                  | wire
					masking.patterns[0]                              | (
					masking.elements[0]                              | {urn:open
					logging.level                                    | debug
					file.path                                        | .
					file.max-size                                    | 1KB
					async-replies.timeout                            | 0s
					server.trace-id-header                           | X Trace
					server.fields.tenant.soap-header                 | Tenant
					server.fields.tenant.transport-header            | X:Tenant
					destinations.bank.uri                            | bank.example
					destinations.bank.uri                            | https://bank.example*
					destinations.bank.soap-headers[0]                | <Key xmlns="urn:bank">hunter2</Kex>
					destinations.bank.soap-headers[0]                | <Key>hunter2</Key>
					destinations.bank.soap-headers[0]                | <!DOCTYPE a [<!ENTITY b "hunter2">]><a xmlns="urn:a">&b;</a>
					destinations.bank.transport-headers.X Api        | hunter2
					destinations.bank.transport-headers.Content-Type | hunter2
					destinations.bank.transport-headers.X-Key        | hunter2\\r\\nX-Admin: yes
					destinations.bank.transport-headers.X-Key        | ${NOT_SET_ANYWHERE}
					destinations.bank.forward-fields[0]              | tennant
					""")
	void badPropertyStopsTheStartAndIsNamed(String property, String value) {
		this.runner
			.withPropertyValues("soaptrace.destinations.bank.uri=https://bank.example",
					"soaptrace." + property + "=" + value.translateEscapes())
			.run((context) -> {
				StringWriter trace = new StringWriter();
				assertThat(context).hasFailed();
				context.getStartupFailure().printStackTrace(new PrintWriter(trace));
				assertThat(trace.toString()).contains("soaptrace." + property).doesNotContain("hunter2");
			});
	}

	@Test
	void badPropertyIsReportedWithoutItsValue(CapturedOutput output) {
		assertThatThrownBy(() -> App.client("soaptrace.destinations.bank.uri=https://bank.example",
				"soaptrace.destinations.bank.transport-headers.X-Key=hunter2\nmore"));
		assertThat(output)
			.contains("APPLICATION FAILED TO START", "soaptrace.destinations.bank.transport-headers.X-Key",
					"line break")
			.doesNotContain("hunter2");
	}

	static class Check implements SoapInspector<Void> {

	}

}
