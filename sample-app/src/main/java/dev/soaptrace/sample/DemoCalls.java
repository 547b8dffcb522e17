package dev.soaptrace.sample;

import javax.xml.namespace.QName;

import dev.soaptrace.headers.CallHeaders;
import dev.soaptrace.headers.HeaderScope;
import dev.soaptrace.sample.orders.contract.CancelOrderRequest;
import dev.soaptrace.sample.orders.contract.PlaceOrderRequest;
import dev.soaptrace.sample.orders.contract.PlaceOrderResponse;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;
import org.springframework.stereotype.Component;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.client.SoapFaultClientException;

/**
 * Plays a customer once the application is up, and says where to look.
 */
@Component
class DemoCalls implements ApplicationRunner {

	private final WebServiceTemplate orders;

	private final LocalAddress address;

	private final String operatorKey;

	DemoCalls(WebServiceTemplateBuilder builder, Jaxb2Marshaller marshaller, LocalAddress address,
			@Value("${sample.operator-key}") String operatorKey) {
		this.orders = builder.setMarshaller(marshaller).setUnmarshaller(marshaller).build();
		this.address = address;
		this.operatorKey = operatorKey;
	}

	@Override
	public void run(ApplicationArguments arguments) {
		CallHeaders customer = CallHeaders.none().soapText(new QName("urn:soaptrace.dev:sample", "Tenant"), "acme");
		CancelOrderRequest cancellation = new CancelOrderRequest();
		cancellation.setOrderId("4711");
		String report = call("An order", customer, order("4711", "chair", 2))
				+ call("An order that is refused", customer, order("4712", "sofa", 1))
				+ call("An order beyond the stock", customer, order("4713", "chair", 50))
				+ call("An order that times out", customer, order("4714", "piano", 1))
				+ call("An order without a tenant", CallHeaders.none(), order("4715", "chair", 1))
				+ call("A cancellation by a customer", customer, cancellation)
				+ call("A one-way cancellation", customer.transport("X-Api-Key", this.operatorKey), cancellation);
		System.out.printf("%n%s%n  Viewer:  %s%n  JSON:    %s%n%n", report, this.address.of("/actuator/soapviewer"),
				this.address.of("/actuator/soaptraces"));
	}

	private String call(String what, CallHeaders headers, Object request) {
		try (HeaderScope scope = headers.open()) {
			String result = send(request);
			return "  %-30s %s%n  %-30s trace %s%n".formatted(what, result, "",
					scope.replyTransportHeader("X-Trace-Id").orElse("-"));
		}
	}

	private String send(Object request) {
		try {
			Object reply = this.orders.marshalSendAndReceive(this.address.of("/ws/orders"), request);
			if (reply instanceof PlaceOrderResponse placed) {
				return (placed.getReason() != null) ? "refused: " + placed.getReason() : "placed";
			}
			return "accepted";
		}
		catch (SoapFaultClientException ex) {
			return "fault: " + ex.getMessage();
		}
	}

	private static PlaceOrderRequest order(String id, String article, int quantity) {
		PlaceOrderRequest order = new PlaceOrderRequest();
		order.setOrderId(id);
		order.setArticle(article);
		order.setQuantity(quantity);
		order.setIban("DE89370400440532013000");
		order.setPin("730914");
		return order;
	}

}
