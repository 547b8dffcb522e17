package com.example.shop;

import org.junit.jupiter.api.Test;

import org.springframework.ws.soap.client.SoapFaultClientException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class HeadersTests extends RunningShop {

	@Test
	void aFieldAndTheDestinationsHeaderReachTheNextService() {
		Caller caller = Caller.next();
		String reply = this.shop
			.post(Soap.envelope("<Tenant xmlns='urn:shop'>acme</Tenant>", Soap.payload("Order", "tea")), "traceparent",
					caller.traceparent())
			.body();
		assertThat(reply).contains("field=acme mdc=acme/" + caller.traceId());
		Shop.Exchange next = this.shop.trace(caller.traceId(), 3).server("Reserve");
		assertThat(next.get("fields.tenant")).isEqualTo("acme");
		assertThat(next.requestHeader("X-Item")).containsExactly("tea");
		assertThat(next.requestHeader("X-Shop")).hasSize(1);
	}

	@Test
	void anInspectorSeesTheArgumentsAndAnswersInAHeader() {
		assertThat(this.shop.call(Caller.next(), Soap.payload("Reserve", "tea")).headers().allValues("X-Shelf"))
			.containsExactly("tea-shelf");
	}

	@Test
	void anInspectorRefusesACallWithAFault() {
		assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> Soap.call(this.templates.build(), stockUri(), Soap.payload("Reserve", "ivory")))
			.withMessage("Not for sale");
	}

}
