package com.example.shop;

import javax.xml.transform.Source;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.Tracer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.slf4j.MDC;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What holds after any test with the mocks of Spring WS, whether soaptrace is in its
 * context or not.
 */
abstract class MockContract {

	@Autowired
	ApplicationContext context;

	@BeforeEach
	void forgetEarlierExchanges() {
		this.context.getBeanProvider(SoapExchangeRepository.class).ifAvailable(SoapExchangeRepository::clear);
	}

	@AfterEach
	void nothingIsLeftOnTheThread() {
		// All registries share one thread-local scope.
		assertThat(ObservationRegistry.create().getCurrentObservation()).isNull();
		this.context.getBeanProvider(Tracer.class).ifAvailable((tracer) -> assertThat(tracer.currentSpan()).isNull());
		assertThat(MDC.getCopyOfContextMap()).isNullOrEmpty();
	}

	/** A slice leaves soaptrace out; a whole application records its mocked calls. */
	void assertRecorded(String... outcomes) {
		SoapExchangeRepository history = this.context.getBeanProvider(SoapExchangeRepository.class).getIfAvailable();
		if (getClass().isAnnotationPresent(SpringBootTest.class)) {
			assertThat(history.findAll()).extracting(SoapExchange::outcome)
				.map(Enum::name)
				.containsExactlyInAnyOrder(outcomes);
		}
		else {
			assertThat(history).isNull();
		}
	}

	static Source payload(String operation, String item) {
		return new StringSource(Soap.payload(operation, item));
	}

}
