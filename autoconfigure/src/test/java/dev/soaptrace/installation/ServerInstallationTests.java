package dev.soaptrace.installation;

import java.io.IOException;
import java.util.List;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.ws.InvalidXmlException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.config.annotation.EnableWs;
import org.springframework.ws.config.annotation.WsConfigurer;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.soap.server.SoapMessageDispatcher;
import org.springframework.ws.transport.http.MessageDispatcherServlet;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

import static org.assertj.core.api.Assertions.assertThat;

class ServerInstallationTests {

	static final String ECHO = Soap.envelope(Soap.payload("Echo", ""));

	private static void assertWholeChannel(App app, String path) {
		assertThat(app.reset().post(path, Stack.SAAJ_11, ECHO).status()).isEqualTo(200);
		assertThat(app.exchangeWithSpanAndTimer().endpoint()).isEqualTo(Shop.class.getName() + "#echo");
		int status = app.reset().post(path, Stack.SAAJ_11, "<broken").status();
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::status, (exchange) -> exchange.error().type())
			.containsExactly(status, InvalidXmlException.class.getName());
		assertThat(app.get("/actuator/soapoperations").json().at("/endpoints/0/instrumented").asBoolean()).isTrue();
	}

	@Test
	void bootsServletIsInstrumentedAlsoWhenItLoadsAtStartOrBeansAreLazy() {
		for (String property : List.of("spring.webservices.servlet.load-on-startup=1",
				"spring.main.lazy-initialization=true")) {
			try (App app = App.server(List.of(Shop.class), property)) {
				assertWholeChannel(app, "/ws");
			}
		}
	}

	@Test
	void ownServletDispatcherFactoryAndAdapterAreInstrumented() {
		try (App app = App.server(List.of(Shop.class, OwnEverything.class), "soaptrace.messages.capture=all")) {
			assertWholeChannel(app, "/own");
			assertThat(app.exchange().status()).isEqualTo(422);
			assertThat(app.exchange().response().body()).isEqualTo("<sorry>Zoë</sorry>");
			assertThat(app.context.getBean("messageReceiver")).isExactlyInstanceOf(SoapMessageDispatcher.class);
			assertThat(app.context.getBean("messageFactory")).isExactlyInstanceOf(SaajSoapMessageFactory.class);
		}
	}

	@Test
	void dispatcherBehindSpringMvcIsInstrumented() {
		try (App app = App.server(List.of(Shop.class, BehindMvc.class))) {
			assertWholeChannel(app, "/mvc");
		}
	}

	@Test
	void servletThatIsNoBeanStillRecordsAndChecksAndIsReported() {
		try (App app = App.server(List.of(Shop.class, HiddenServlet.class),
				"soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.server.fields.tenant.required=true")) {
			assertThat(app.post("/hidden", Stack.SAAJ_11, ECHO).text()).contains("Missing required field");
			assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.FAULT);
			JsonNode servlet = app.get("/actuator/soapoperations").json().at("/endpoints/0");
			assertThat(servlet.get("instrumented").asBoolean()).isFalse();
			assertThat(servlet.get("reason").asString()).contains("ServletRegistrationBean");
		}
	}

	@Test
	void configurerThatNeedsATemplateEarlyLeavesTracingOn() {
		try (App app = App.server(List.of(Shop.class, EarlyTemplate.class))) {
			Soap.call(app.bean(EarlyTemplate.class).template, app.uri("/ws"), Soap.payload("Echo", ""));
			assertThat(app.span(app.exchange(2, Side.SERVER).parentSpanId()).getParentSpanId())
				.isEqualTo(app.exchange(2, Side.CLIENT).spanId());
		}
	}

	@EnableWs
	static class OwnEverything {

		@Bean
		ServletRegistrationBean<MessageDispatcherServlet> servlet(ApplicationContext context) {
			MessageDispatcherServlet servlet = new MessageDispatcherServlet();
			servlet.setApplicationContext(context);
			return new ServletRegistrationBean<>(servlet, "/own");
		}

		@Bean
		SoapMessageDispatcher messageReceiver() {
			return new SoapMessageDispatcher();
		}

		@Bean
		SaajSoapMessageFactory messageFactory() {
			return new SaajSoapMessageFactory();
		}

		@Bean
		WebServiceMessageReceiverHandlerAdapter messageReceiverHandlerAdapter(SaajSoapMessageFactory factory,
				ObservationRegistry registry) {
			WebServiceMessageReceiverHandlerAdapter adapter = new WebServiceMessageReceiverHandlerAdapter() {
				@Override
				protected void handleInvalidXmlException(HttpServletRequest request, HttpServletResponse response,
						Object handler, InvalidXmlException failure) throws IOException {
					response.setStatus(422);
					response.setContentType("text/xml;charset=ISO-8859-1");
					response.getWriter().print("<sorry>Zoë</sorry>");
				}
			};
			adapter.setMessageFactory(factory);
			adapter.setObservationRegistry(registry);
			return adapter;
		}

	}

	@EnableWs
	static class BehindMvc {

		@Bean("/mvc")
		SoapMessageDispatcher dispatcher() {
			return new SoapMessageDispatcher();
		}

		@Bean
		WebServiceMessageReceiverHandlerAdapter adapter() {
			WebServiceMessageReceiverHandlerAdapter adapter = new WebServiceMessageReceiverHandlerAdapter();
			adapter.setMessageFactory(Stack.SAAJ_11.factory());
			return adapter;
		}

	}

	@EnableWs
	static class HiddenServlet {

		@Bean
		ServletContextInitializer initializer(WebApplicationContext context) {
			return (servlets) -> servlets.addServlet("hidden", new MessageDispatcherServlet(context))
				.addMapping("/hidden");
		}

	}

	static class EarlyTemplate implements WsConfigurer {

		final WebServiceTemplate template;

		EarlyTemplate(WebServiceTemplateBuilder builder) {
			this.template = builder.build();
		}

	}

}
