package com.example.shop;

import java.net.http.HttpResponse;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class OutOfBandReplyTests extends RunningShop {

	private final Caller caller = Caller.next();

	@AutoClose
	private final Partner partner = new Partner(202, "text/xml", "");

	@Test
	void aReplyToAnAllowedAddressIsAnExchangeOfTheSameTrace() {
		assertThat(askForReplyAt("/replies").statusCode()).isEqualTo(202);
		Shop.Trace trace = this.shop.trace(this.caller.traceId(), 2);
		Shop.Exchange reply = trace.client("Quote");
		assertThat(reply.get("outcome")).isEqualTo("SUCCESS");
		assertThat(reply.get("addressing.relatesTo")).isEqualTo("urn:shop:message-1");
		assertThat(reply.get("parentSpanId")).isEqualTo(trace.server("Quote").get("spanId"));
		assertThat(this.partner.only().text()).contains("Quote", "urn:shop:message-1");
		assertThat(this.partner.only().headers().getFirst("traceparent")).contains(this.caller.traceId(),
				reply.get("spanId"));
	}

	@Test
	void noReplyGoesToAnAddressThatTheSenderRefuses() {
		askForReplyAt("/other");
		this.shop.trace(this.caller.traceId(), 1).server("Quote");
		assertThat(this.partner.received()).isEmpty();
	}

	private HttpResponse<String> askForReplyAt(String path) {
		String headers = """
				<To xmlns='%1$s'>urn:shop</To>
				<Action xmlns='%1$s'>urn:shop:addressing-map</Action>
				<MessageID xmlns='%1$s'>urn:shop:message-1</MessageID>
				<ReplyTo xmlns='%1$s'><Address>%2$s</Address></ReplyTo>
				""".formatted("http://www.w3.org/2005/08/addressing", this.partner.uri(path));
		return this.shop.post(Soap.envelope(headers, Soap.payload("Quote", "tea")), "traceparent",
				this.caller.traceparent());
	}

}
