package com.example.shop;

import org.springframework.boot.webservices.test.autoconfigure.client.WebServiceClientTest;
import org.springframework.ws.test.client.MockWebServiceServer;

@WebServiceClientTest(StockClient.class)
class ClientSliceTests extends MockServerContract {

	@Override
	MockWebServiceServer createServer() {
		return this.context.getBean(MockWebServiceServer.class);
	}

}
