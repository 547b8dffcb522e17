package com.example.shop;

import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.ws.test.server.MockWebServiceClient;

@SpringBootTest
class MockClientTests extends MockClientContract {

	@Override
	MockWebServiceClient client() {
		return MockWebServiceClient.createClient(this.context);
	}

}
