package com.example.shop;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import jakarta.xml.ws.soap.SOAPFaultException;
import org.junit.jupiter.api.Test;

import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.xml.transform.StringResult;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;

class BothStacksTests extends JaxWsContract {

	@Override
	Class<SOAPFaultException> faultClass() {
		return SOAPFaultException.class;
	}

	@Test
	void traceGoesFromSpringWsToCxf() throws Exception {
		StringResult reply = new StringResult();
		this.context.getBean(WebServiceTemplateBuilder.class)
			.build()
			.sendSourceAndReceiveToResult(uri("/services/quotes"),
					new StringSource("<q:quote xmlns:q='urn:quotes'><article>desk</article><password/></q:quote>"),
					reply);
		assertThat(reply.toString()).contains("12.50");
		SoapExchange client = next(Side.CLIENT);
		assertThat(next(Side.SERVER)).extracting(SoapExchange::traceId, SoapExchange::operation, SoapExchange::fields)
			.containsExactly(client.traceId(), "quote", client.fields());
	}

}
