package com.example.shop;

import org.springframework.boot.test.autoconfigure.webservices.server.WebServiceServerTest;
import org.springframework.ws.test.server.MockWebServiceClient;

@WebServiceServerTest(StockEndpoint.class)
class ServerSliceTests extends MockClientContract {

	@Override
	MockWebServiceClient client() {
		return this.context.getBean(MockWebServiceClient.class);
	}

}
