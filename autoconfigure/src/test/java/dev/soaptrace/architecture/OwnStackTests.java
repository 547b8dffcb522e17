package dev.soaptrace.architecture;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.headers.CallHeaders;
import dev.soaptrace.headers.HeaderScope;
import dev.soaptrace.internal.actuator.SoapOperationsEndpoint;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.call.ClientCall;
import dev.soaptrace.internal.call.ServedEndpoint;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.reading.TextNode;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.message.MessageFacts;
import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.message.SoapBlock;
import dev.soaptrace.internal.recording.ByteSink;
import dev.soaptrace.internal.scope.HeaderFrame;
import dev.soaptrace.internal.xml.XmlNode;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OtherClassPath;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The core starts without any SOAP stack, and needs of a new one only what the
 * architecture lists.
 */
class OwnStackTests {

	@Test
	void coreRecordsTheCallsOfAStackThatHasOnlyText() throws Exception {
		try (OtherClassPath bare = new OtherClassPath(OtherClassPath
			.without("(spring-ws-|spring-xml|spring-boot.*webservices|axiom|saaj|jakarta.xml.soap|cxf).*"))) {
			Function<String, List<String>> application = bare.make(Application.class);
			assertThat(bare.run(() -> application.apply(App.EXCLUDED))).containsExactly("Spring WS is absent",
					"SERVER Pay 1.1 500 FAULT {urn:bank}NoFunds *** is wrong {order=4711, tenant=blue} <pin>***</pin>",
					"CLIENT Pay 1.1 500 FAULT {urn:bank}NoFunds *** is wrong {order=4711} <pin>***</pin>",
					"the server's span is a child of the client's", "2 timers", "the report has 2 operations");
		}
	}

	@EnableAutoConfiguration
	static class Application implements Function<String, List<String>> {

		private static final String START = "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/' xmlns:b='urn:bank'><e:Header></e:Header><e:Body>";

		private static final String END = "</e:Body></e:Envelope>";

		@Override
		public List<String> apply(String excluded) {
			try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
				.web(WebApplicationType.NONE)
				.registerShutdownHook(false)
				.properties("spring.main.banner-mode=off", "logging.level.root=warn",
						"logging.level.dev.soaptrace=info", "spring.autoconfigure.exclude=" + excluded,
						"management.endpoints.web.exposure.include=*",
						// Its exemplars would start OpenTelemetry on a thread of the
						// other class loader.
						"management.prometheus.metrics.export.enabled=false", "soaptrace.messages.capture=all",
						"soaptrace.payload.fields.order=orderId",
						"soaptrace.server.fields.tenant.soap-header={urn:bank}Tenant")
				.run()) {
				try (HeaderScope scope = CallHeaders.none().soapText(new QName("urn:bank", "Tenant"), "blue").open()) {
					call(context.getBean(Channel.class));
				}
				List<SoapExchange> exchanges = context.getBean(SoapExchangeRepository.class).findAll();
				Map<String, Object> report = context.getBean(SoapOperationsEndpoint.class).report(null).getBody();
				return List.of(
						"Spring WS is " + (ClassUtils.isPresent("org.springframework.ws.WebServiceMessage", null)
								? "present" : "absent"),
						describe(exchanges.get(1)), describe(exchanges.get(0)),
						"the server's span is "
								+ (exchanges.get(0).spanId().equals(exchanges.get(1).parentSpanId()) ? "a" : "no")
								+ " child of the client's",
						context.getBean(MeterRegistry.class).find("soap.client.requests").timers().size()
								+ context.getBean(MeterRegistry.class).find("soap.server.requests").timers().size()
								+ " timers",
						"the report has " + ((List<?>) report.get("operations")).size() + " operations");
			}
		}

		private static String describe(SoapExchange exchange) {
			return "%s %s %s %d %s %s %s %s %s".formatted(exchange.side(), exchange.operation(), exchange.soapVersion(),
					exchange.status(), exchange.outcome(), exchange.fault().code(), exchange.fault().reason(),
					new TreeMap<>(exchange.fields()),
					exchange.request().body().replaceAll(".*(<pin>.*</pin>).*", "$1"));
		}

		private static void call(Channel channel) {
			Text request = new Text(START + "<b:Pay><orderId>4711</orderId><pin>hunter2secret</pin></b:Pay>" + END);
			ClientCall call = ClientCall.to(URI.create("http://bank.example/ws"), channel);
			call.composed(request);
			call.addHeaders(request, HeaderFrame.open());
			call.sending(request, true);
			Map<String, List<String>> headers = new HashMap<>();
			call.transportHeaders().forEach((name, value) -> headers.put(name, List.of(value)));
			request.copyTo(call.writing(headers));
			Text reply = serve(channel, headers, request);
			call.answered(500);
			reply.copyTo(call.reading());
			call.completed(reply);
			call.end();
		}

		private static Text serve(Channel channel, Map<String, List<String>> headers, Text request) {
			ServerCall call = new ServerCall(channel);
			call.arrived("http://bank.example/ws", "http", () -> headers);
			request.copyTo(call.reading());
			call.mapped(request, new Bank());
			call.check(request, true);
			Text reply = new Text(START
					+ "<e:Fault><faultcode>b:NoFunds</faultcode><faultstring>hunter2secret is wrong</faultstring></e:Fault>"
					+ END);
			call.handled(request, reply);
			call.end(500);
			return reply;
		}

	}

	static class Bank implements ServedEndpoint {

		@Override
		public String name() {
			return "Bank";
		}

		@Override
		public Roles roles() {
			return Roles.SERVICE;
		}

		@Override
		public Names namesOf(MessageFacts request) {
			return new Names(request.operation(), null, false, false);
		}

	}

	static class Text implements Message {

		private String xml;

		Text(String xml) {
			this.xml = xml;
		}

		@Override
		public XmlNode root() {
			return TextNode.of(this.xml, false);
		}

		@Override
		public String action() {
			return null;
		}

		@Override
		public void addHeader(SoapBlock header, boolean replace) {
			this.xml = this.xml.replace("</e:Header>", "<%s xmlns='%s'>%s</%1$s></e:Header>"
				.formatted(header.name().getLocalPart(), header.name().getNamespaceURI(), header.content()));
		}

		void copyTo(ByteSink sink) {
			byte[] bytes = this.xml.getBytes(StandardCharsets.UTF_8);
			sink.write(bytes, 0, bytes.length);
			sink.complete();
		}

	}

}
