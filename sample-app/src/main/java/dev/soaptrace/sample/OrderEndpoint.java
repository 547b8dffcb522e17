package dev.soaptrace.sample;

import java.time.Duration;
import java.util.Objects;

import dev.soaptrace.inspection.InspectedBy;
import dev.soaptrace.sample.inventory.contract.ReserveStockRequest;
import dev.soaptrace.sample.inventory.contract.ReserveStockResponse;
import dev.soaptrace.sample.orders.contract.CancelOrderRequest;
import dev.soaptrace.sample.orders.contract.PlaceOrderRequest;
import dev.soaptrace.sample.orders.contract.PlaceOrderResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpClientSettings;
import org.springframework.boot.webservices.client.WebServiceMessageSenderFactory;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;
import org.springframework.ws.client.WebServiceIOException;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.server.endpoint.annotation.FaultCode;
import org.springframework.ws.soap.server.endpoint.annotation.SoapFault;

/**
 * The order service. It reserves stock with the inventory service.
 */
@Endpoint
class OrderEndpoint {

	private static final String NAMESPACE = "urn:soaptrace.dev:sample:orders:contract";

	private static final Logger logger = LoggerFactory.getLogger(OrderEndpoint.class);

	private final WebServiceTemplate inventory;

	private final LocalAddress address;

	OrderEndpoint(WebServiceTemplateBuilder builder, Jaxb2Marshaller marshaller, LocalAddress address,
			HttpClientSettings settings, @Value("${sample.inventory-timeout}") Duration timeout) {
		this.inventory = builder.setMarshaller(marshaller)
			.setUnmarshaller(marshaller)
			.httpMessageSenderFactory(WebServiceMessageSenderFactory.http(ClientHttpRequestFactoryBuilder.simple(),
					settings.withReadTimeout(timeout)))
			.build();
		this.address = address;
	}

	@PayloadRoot(namespace = NAMESPACE, localPart = "PlaceOrderRequest")
	@ResponsePayload
	PlaceOrderResponse place(@RequestPayload PlaceOrderRequest order) {
		ReserveStockRequest reservation = new ReserveStockRequest();
		reservation.setOrderId(order.getOrderId());
		reservation.setArticle(order.getArticle());
		reservation.setQuantity(order.getQuantity());
		ReserveStockResponse stock = reserve(reservation);
		PlaceOrderResponse response = new PlaceOrderResponse();
		response.setOrderId(order.getOrderId());
		response.setStatus(stock.getStatus());
		response.setReason(stock.getReason());
		return response;
	}

	private ReserveStockResponse reserve(ReserveStockRequest reservation) {
		try {
			return (ReserveStockResponse) Objects
				.requireNonNull(this.inventory.marshalSendAndReceive(this.address.of("/ws/inventory"), reservation));
		}
		catch (WebServiceIOException ex) {
			throw new InventoryUnavailableException(ex);
		}
	}

	@PayloadRoot(namespace = NAMESPACE, localPart = "CancelOrderRequest")
	@InspectedBy(OperatorsOnly.class)
	void cancel(@RequestPayload CancelOrderRequest cancellation) {
		logger.info("Cancelled order {}", cancellation.getOrderId());
	}

	@SoapFault(faultCode = FaultCode.SERVER)
	static class InventoryUnavailableException extends RuntimeException {

		private static final long serialVersionUID = 1L;

		InventoryUnavailableException(Throwable cause) {
			super("The inventory service did not answer", cause);
		}

	}

}
