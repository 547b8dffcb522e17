package com.example.shop;

import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.ws.test.client.MockWebServiceServer;

@SpringBootTest
class MockServerTests extends MockServerContract {

	@Override
	MockWebServiceServer createServer() {
		return MockWebServiceServer.createServer(this.stock.template());
	}

}
