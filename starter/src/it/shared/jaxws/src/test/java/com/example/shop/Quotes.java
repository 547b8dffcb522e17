package com.example.shop;

import dev.soaptrace.headers.SoapFields;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;

import org.springframework.util.Assert;

@WebService(targetNamespace = "urn:quotes")
@SOAPBinding(style = SOAPBinding.Style.RPC)
public interface Quotes {

	String quote(@WebParam(name = "article") String article, @WebParam(name = "password") String password);

	@WebService(endpointInterface = "com.example.shop.Quotes", targetNamespace = "urn:quotes", serviceName = "Quotes",
			portName = "QuotesPort")
	class Desk implements Quotes {

		@Override
		public String quote(String article, String password) {
			Assert.isTrue(!"gone".equals(article), password + " may not ask for that");
			return "12.50 for " + SoapFields.get("tenant").orElse("anyone");
		}

	}

}
