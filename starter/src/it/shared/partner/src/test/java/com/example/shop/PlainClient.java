package com.example.shop;

import java.io.File;
import java.util.List;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.client.core.WebServiceTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.tuple;

/**
 * An application that has a template and nothing else.
 */
final class PlainClient implements AutoCloseable {

	private final Partner partner = Partner.replying(Soap.payload("Reserved", "tea"));

	private final ConfigurableApplicationContext context;

	PlainClient(String... arguments) {
		this.context = SpringApplication.run(Application.class, arguments);
	}

	ApplicationContext context() {
		return this.context;
	}

	Partner partner() {
		return this.partner;
	}

	/** Makes a call that holds a password, and returns its record. */
	SoapExchange call() {
		String payload = "<Reserve xmlns='urn:shop'><password>open-sesame</password></Reserve>";
		assertThat(Soap.call(this.context.getBean(WebServiceTemplate.class), this.partner.uri("/"), payload))
			.contains("Reserved");
		assertThat(this.partner.only().text()).contains("open-sesame");
		List<SoapExchange> history = this.context.getBean(SoapExchangeRepository.class).findAll();
		assertThat(history).extracting(SoapExchange::operation, SoapExchange::failed)
			.containsExactly(tuple("Reserve", false));
		assertThat(contentOf(new File(System.getProperty("logging.file.name")))).doesNotContain(" WARN ", " ERROR ");
		return history.get(0);
	}

	@Override
	public void close() {
		this.context.close();
		this.partner.close();
	}

	/** It is no component, so that the shop's scan passes it by. */
	@EnableAutoConfiguration
	static class Application {

		@Bean
		WebServiceTemplate template() {
			return new WebServiceTemplate();
		}

	}

}
