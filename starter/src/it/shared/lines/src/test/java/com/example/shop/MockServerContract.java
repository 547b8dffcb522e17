package com.example.shop;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.ws.client.WebServiceIOException;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.test.client.MockWebServiceServer;
import org.springframework.ws.test.client.RequestMatchers;
import org.springframework.ws.test.client.ResponseCreators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

abstract class MockServerContract extends MockContract {

	@AutoClose
	private final Partner real = Partner.replying(Soap.payload("Real", "tea"));

	@Autowired
	StockClient stock;

	private MockWebServiceServer server;

	abstract MockWebServiceServer createServer();

	@BeforeEach
	void mockServer() {
		this.server = createServer();
	}

	@AfterEach
	void theRealServerWasNotCalled() {
		// A slice would verify the expectations that were meant to fail once more.
		this.server.reset();
		assertThat(this.real.received()).isEmpty();
	}

	@Test
	void expectedCallsGetTheirReplies() {
		for (String item : List.of("tea", "rice")) {
			this.server.expect(RequestMatchers.connectionTo(this.real.uri("/ws/stock")))
				.andExpect(RequestMatchers.payload(payload("Reserve", item)))
				.andRespond(ResponseCreators.withPayload(payload("Reserved", item)));
		}
		assertThat(reserve("tea")).contains("Reserved", "tea");
		assertThat(reserve("rice")).contains("Reserved", "rice");
		this.server.verify();
		assertRecorded("SUCCESS", "SUCCESS");
	}

	@Test
	void aMockedFaultReachesTheCaller() {
		this.server.expect(RequestMatchers.anything())
			.andRespond(ResponseCreators.withServerOrReceiverFault("Closed", Locale.ENGLISH));
		assertThatExceptionOfType(SoapFaultClientException.class).isThrownBy(() -> reserve("tea"))
			.withMessage("Closed");
		assertRecorded("FAULT");
	}

	@Test
	void aMockedExceptionReachesTheCaller() {
		IOException failure = new IOException("Cable cut");
		this.server.expect(RequestMatchers.anything()).andRespond(ResponseCreators.withException(failure));
		assertThatExceptionOfType(WebServiceIOException.class).isThrownBy(() -> reserve("tea")).withCause(failure);
		assertRecorded("ERROR");
	}

	@Test
	void aDifferentRequestFailsTheExpectation() {
		this.server.expect(RequestMatchers.payload(payload("Reserve", "rice")));
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> reserve("tea"))
			.withMessageContaining("Messages are different");
	}

	/**
	 * The first call after the mock replaced the senders takes another route than the
	 * rest.
	 */
	@Test
	void aDifferentSecondRequestFailsTheExpectation() {
		this.server.expect(RequestMatchers.anything())
			.andRespond(ResponseCreators.withPayload(payload("Reserved", "tea")));
		this.server.expect(RequestMatchers.payload(payload("Reserve", "rice")));
		reserve("tea");
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> reserve("tea"))
			.withMessageContaining("Messages are different");
		assertRecorded("SUCCESS", "ERROR");
	}

	@Test
	void anUnexpectedCallFails() {
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> reserve("tea"))
			.withMessageContaining("No further connections expected");
	}

	@Test
	void aMissingCallFailsVerification() {
		this.server.expect(RequestMatchers.anything());
		assertThatExceptionOfType(AssertionError.class).isThrownBy(this.server::verify)
			.withMessageContaining("Further connection(s) expected");
		assertRecorded();
	}

	private String reserve(String item) {
		return this.stock.reserve(this.real.uri("/ws/stock"), item);
	}

}
