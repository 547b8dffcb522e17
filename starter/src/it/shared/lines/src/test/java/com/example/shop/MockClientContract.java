package com.example.shop;

import org.junit.jupiter.api.Test;

import org.springframework.ws.test.server.MockWebServiceClient;
import org.springframework.ws.test.server.RequestCreators;
import org.springframework.ws.test.server.ResponseActions;
import org.springframework.ws.test.server.ResponseMatchers;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

abstract class MockClientContract extends MockContract {

	abstract MockWebServiceClient client();

	@Test
	void anEndpointReplies() {
		send("Reserve", "tea").andExpect(ResponseMatchers.payload(payload("Reserved", "tea")));
		assertRecorded("SUCCESS");
	}

	@Test
	void anEndpointsExceptionBecomesAFault() {
		send("Reserve", "unicorn").andExpect(ResponseMatchers.serverOrReceiverFault("Out of stock"));
		assertRecorded("FAULT");
	}

	@Test
	void aDifferentReplyFailsTheExpectation() {
		assertThatExceptionOfType(AssertionError.class)
			.isThrownBy(() -> send("Reserve", "tea").andExpect(ResponseMatchers.payload(payload("Reserved", "rice"))))
			.withMessageContaining("Messages are different");
		assertRecorded("SUCCESS");
	}

	@Test
	void aRequestWithoutAnEndpointFails() {
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> send("Invented", "tea"))
			.withMessageContaining("No endpoint can be found");
	}

	private ResponseActions send(String operation, String item) {
		return client().sendRequest(RequestCreators.withPayload(payload(operation, item)));
	}

}
