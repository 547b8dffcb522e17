package dev.soaptrace.interop;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.interop.CxfShop.Parcel;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.ObservationRegistry;
import jakarta.activation.DataHandler;
import jakarta.mail.util.ByteArrayDataSource;
import jakarta.xml.ws.soap.SOAPBinding;
import jakarta.xml.ws.soap.SOAPFaultException;
import org.apache.cxf.Bus;
import org.apache.cxf.bus.extension.ExtensionManagerBus;
import org.apache.cxf.jaxws.JaxWsProxyFactoryBean;
import org.apache.cxf.jaxws.JaxWsServerFactoryBean;
import org.apache.cxf.tracing.micrometer.ObservationClientFeature;
import org.apache.cxf.tracing.micrometer.ObservationFeature;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.support.MarshallingUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

/**
 * Apache CXF as the client of our server, and as the server for our client.
 */
class CxfTests {

	/**
	 * CXF stops the HTTP client of a collected proxy, even while an attachment is read.
	 */
	private static final List<CxfShop> clients = new ArrayList<>();

	private static final byte[] CONTENT = new byte[200_000];

	private static final Jaxb2Marshaller marshaller = new Jaxb2Marshaller();

	private static App app;

	@BeforeAll
	static void start() {
		new Random(1).nextBytes(CONTENT);
		marshaller.setClassesToBeBound(Parcel.class);
		marshaller.setMtomEnabled(true);
		// Without the servlet filter's span, each stack has to read the other's context
		// itself.
		app = App.server(List.of(Shop.class, Store.class, OnEveryStack.class, Cxf.class),
				"soaptrace.messages.capture=all", "management.observations.enable.http=false");
		for (SoapVersion version : List.of(SoapVersion.SOAP_11, SoapVersion.SOAP_12)) {
			JaxWsServerFactoryBean server = new JaxWsServerFactoryBean();
			server.setBus(app.bean(Bus.class));
			server.setAddress(path(version));
			server.setBindingId(binding(version));
			server.getFeatures().add(new ObservationFeature(app.bean(ObservationRegistry.class)));
			server.setProperties(new HashMap<>(Map.of("mtom-enabled", true)));
			server.setServiceClass(CxfShop.class);
			server.setServiceBean(new CxfService());
			server.create();
		}
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	@BeforeEach
	void reset() {
		app.reset();
	}

	@ParameterizedTest
	@EnumSource
	void aCallFromCxfContinuesItsTrace(Stack stack) {
		assertThat(cxfClient(stack, false).store(parcel(null)).label).isEqualTo("Zoë");
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertStored(exchange, stack);
		assertThat(exchange.action()).isEqualTo("urn:shop:store");
		assertThat(app.span(exchange.parentSpanId()).getKind().name()).isEqualTo("CLIENT");
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "SAAJ_12" })
	void aFaultReachesCxf(Stack stack) {
		assertThatExceptionOfType(SOAPFaultException.class).isThrownBy(() -> cxfClient(stack, false).fail("today"))
			.withMessageContaining("Refused today");
		assertRefused(stack);
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "SAAJ_12" })
	void anAttachmentFromCxfComesBackIntact(Stack stack) throws IOException {
		assertThat(cxfClient(stack, true).store(parcel(CONTENT)).content.getInputStream()).hasBinaryContent(CONTENT);
		assertOnlyDescribed(stack);
	}

	@ParameterizedTest
	@EnumSource
	void cxfContinuesTheTraceOfACall(Stack stack) {
		assertThat(Soap.call(app.template(Sender.JDK.create(), stack), cxfUri(stack),
				Soap.payload("Store", "<label>Zoë</label><password>hunter2secret</password>")))
			.contains("Zoë", "hunter2secret");
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertStored(exchange, stack);
		await().pollInterval(Duration.ofMillis(5))
			.untilAsserted(
					() -> assertThat(app.spans()).filteredOn((span) -> span.getParentSpanId().equals(exchange.spanId()))
						.extracting((span) -> span.getKind().name())
						.containsExactly("SERVER"));
	}

	@ParameterizedTest
	@EnumSource
	void aFaultFromCxfIsAFault(Stack stack) {
		assertThatExceptionOfType(SoapFaultClientException.class).isThrownBy(
				() -> Soap.call(app.template(Sender.JDK.create(), stack), cxfUri(stack), Soap.payload("Fail", "today")))
			.withMessage("Refused today");
		assertRefused(stack);
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "SAAJ_12" })
	void anAttachmentToCxfComesBackIntact(Stack stack) throws IOException {
		WebServiceTemplate template = app.template(Sender.JDK.create(), stack);
		template.setMarshaller(marshaller);
		template.setUnmarshaller(marshaller);
		Parcel reply = (Parcel) template.marshalSendAndReceive(cxfUri(stack), parcel(CONTENT));
		assertThat(reply.content.getInputStream()).hasBinaryContent(CONTENT);
		assertOnlyDescribed(stack);
	}

	private static void assertStored(SoapExchange exchange, Stack stack) {
		assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
		assertThat(exchange.operation()).isEqualTo("Store");
		assertThat(exchange.soapVersion()).isEqualTo((stack.version() == SoapVersion.SOAP_11) ? "1.1" : "1.2");
		assertThat(List.of(exchange.request().body(), exchange.response().body()))
			.allSatisfy((body) -> assertThat(body).contains("Zoë", "***").doesNotContain("hunter2"));
	}

	private static void assertRefused(Stack stack) {
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.FAULT);
		assertThat(exchange.fault())
			.isEqualTo(new Fault(stack.version().getServerOrReceiverFaultName().toString(), "Refused today"));
	}

	private static void assertOnlyDescribed(Stack stack) {
		SoapExchange exchange = app.exchangeWithSpanAndTimer();
		assertStored(exchange, stack);
		assertThat(List.of(exchange.request(), exchange.response())).allSatisfy((message) -> {
			assertThat(message.contentType()).startsWithIgnoringCase("multipart/related");
			assertThat(message.body()).contains("Include").hasSizeLessThan(1000);
			assertThat(message.attachments()).extracting(AttachmentSummary::size)
				.containsExactly((long) CONTENT.length);
		});
	}

	private static Parcel parcel(byte[] content) {
		Parcel parcel = new Parcel();
		parcel.label = "Zoë";
		parcel.password = "hunter2secret";
		parcel.content = (content != null)
				? new DataHandler(new ByteArrayDataSource(content, "application/octet-stream")) : null;
		return parcel;
	}

	private static CxfShop cxfClient(Stack stack, boolean mtom) {
		JaxWsProxyFactoryBean client = new JaxWsProxyFactoryBean();
		client.setAddress(app.uri("/" + stack));
		client.setBindingId(binding(stack.version()));
		client.getFeatures().add(new ObservationClientFeature(app.bean(ObservationRegistry.class)));
		client.setProperties(new HashMap<>(Map.of("mtom-enabled", mtom)));
		client.setBus(app.bean(Bus.class));
		CxfShop shop = client.create(CxfShop.class);
		clients.add(shop);
		return shop;
	}

	private static String binding(SoapVersion version) {
		return (version == SoapVersion.SOAP_11) ? SOAPBinding.SOAP11HTTP_BINDING : SOAPBinding.SOAP12HTTP_BINDING;
	}

	private static String path(SoapVersion version) {
		return (version == SoapVersion.SOAP_11) ? "/11" : "/12";
	}

	private static String cxfUri(Stack stack) {
		return app.uri("/cxf" + path(stack.version()));
	}

	public static class CxfService implements CxfShop {

		@Override
		public Parcel store(Parcel parcel) {
			return parcel;
		}

		@Override
		public String fail(String reason) {
			throw new IllegalStateException("Refused " + reason);
		}

	}

	@Endpoint
	static class Store {

		@PayloadRoot(namespace = Soap.NS, localPart = "Store")
		public void store(MessageContext context) throws IOException {
			MarshallingUtils.marshal(marshaller, MarshallingUtils.unmarshal(marshaller, context.getRequest()),
					context.getResponse());
		}

	}

	static class Cxf {

		@Bean(destroyMethod = "shutdown")
		Bus bus() {
			return new ExtensionManagerBus();
		}

		@Bean
		ServletRegistrationBean<CXFNonSpringServlet> cxfServlet(Bus bus) {
			CXFNonSpringServlet servlet = new CXFNonSpringServlet();
			servlet.setBus(bus);
			return new ServletRegistrationBean<>(servlet, "/cxf/*");
		}

	}

}
