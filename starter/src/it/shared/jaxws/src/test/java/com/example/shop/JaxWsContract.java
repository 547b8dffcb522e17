package com.example.shop;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.headers.CallHeaders;
import dev.soaptrace.headers.HeaderScope;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.xml.ws.Endpoint;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

/**
 * An application that uses nothing but the standard API, with whichever stack it has.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JaxWsContract {

	ConfigurableApplicationContext context;

	private Endpoint endpoint;

	private Quotes port;

	/**
	 * Where to publish the endpoint.
	 */
	String address() throws Exception {
		return "/quotes";
	}

	boolean tracesEndpoints() {
		return true;
	}

	/**
	 * What the stack throws for a fault, which depends on whether there is a SAAJ.
	 */
	abstract Class<? extends WebServiceException> faultClass();

	@BeforeAll
	void start() throws Exception {
		assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
		this.context = new SpringApplicationBuilder(Shop.class).run("--server.port=0", "--server.address=127.0.0.1",
				"--spring.webservices.path=/ws", "--management.endpoints.web.exposure.include=*",
				"--soaptrace.messages.capture=all", "--soaptrace.payload.fields.article=article",
				"--soaptrace.server.fields.tenant.soap-header={urn:keys}Tenant");
		String address = address();
		this.endpoint = Endpoint.publish(address, new Quotes.Desk());
		this.port = Service
			.create(URI.create((address.startsWith("/") ? uri("/services" + address) : address) + "?wsdl").toURL(),
					new QName("urn:quotes", "Quotes"))
			.getPort(Quotes.class);
	}

	String uri(String path) {
		return "http://127.0.0.1:" + this.context.getEnvironment().getProperty("local.server.port") + path;
	}

	@AfterAll
	void stop() {
		this.endpoint.stop();
		this.context.close();
	}

	SoapExchange next(Side side) throws InterruptedException {
		return this.context.getBean(Shop.class).ended.get(side).poll(20, TimeUnit.SECONDS);
	}

	@Test
	void callIsTracedTimedAndMasked() throws Exception {
		try (HeaderScope scope = CallHeaders.none().soapText(new QName("urn:keys", "Tenant"), "blue").open()) {
			assertThat(this.port.quote("chair", "hunter2secret"))
				.isEqualTo("12.50 for " + (tracesEndpoints() ? "blue" : "anyone"));
		}
		SoapExchange client = next(Side.CLIENT);
		assertThat(client)
			.extracting(SoapExchange::operation, SoapExchange::namespace, SoapExchange::outcome, SoapExchange::fields)
			.containsExactly("quote", "urn:quotes", Outcome.SUCCESS, Map.of("article", "chair"));
		assertThat(client.traceId()).hasSize(32);
		assertThat(client.request().body()).contains("<password>***<", ">blue<");
		assertThat(this.context.getBean(MeterRegistry.class)
			.get("soap.client.requests")
			.tags("operation.name", "quote", "outcome", "SUCCESS")
			.timer()
			.count()).isPositive();
		if (tracesEndpoints()) {
			assertThat(next(Side.SERVER)).extracting(SoapExchange::traceId, SoapExchange::endpoint)
				.containsExactly(client.traceId(), Quotes.Desk.class.getName() + "#quote");
		}
	}

	@Test
	void faultReachesItsCallerAsItWouldWithoutUs() throws Exception {
		assertThatThrownBy(() -> this.port.quote("gone", "hunter2secret")).isExactlyInstanceOf(faultClass());
		assertThat(next(Side.CLIENT).fault().reason()).isEqualTo("*** may not ask for that");
		if (tracesEndpoints()) {
			assertThat(next(Side.SERVER).error().type()).isEqualTo(IllegalArgumentException.class.getName());
		}
	}

	@EnableAutoConfiguration
	static class Shop implements SoapExchangeListener {

		final Map<Side, BlockingQueue<SoapExchange>> ended = Map.of(Side.CLIENT, new LinkedBlockingQueue<>(),
				Side.SERVER, new LinkedBlockingQueue<>());

		@Override
		public void onExchange(SoapExchange exchange) {
			this.ended.get(exchange.side()).add(exchange);
		}

	}

}
