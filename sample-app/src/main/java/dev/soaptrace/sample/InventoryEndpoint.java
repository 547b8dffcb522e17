package dev.soaptrace.sample;

import dev.soaptrace.headers.SoapFields;
import dev.soaptrace.sample.inventory.contract.ReserveStockRequest;
import dev.soaptrace.sample.inventory.contract.ReserveStockResponse;

import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.server.endpoint.annotation.FaultCode;
import org.springframework.ws.soap.server.endpoint.annotation.SoapFault;

/**
 * The inventory service. It has ten of everything, no longer sells sofas, and takes too
 * long to find a piano.
 */
@Endpoint
class InventoryEndpoint {

	private static final int STOCK = 10;

	@PayloadRoot(namespace = "urn:soaptrace.dev:sample:inventory:contract", localPart = "ReserveStockRequest")
	@ResponsePayload
	ReserveStockResponse reserve(@RequestPayload ReserveStockRequest request) throws InterruptedException {
		if ("piano".equals(request.getArticle())) {
			Thread.sleep(2500);
		}
		if (request.getQuantity() > STOCK) {
			throw new OutOfStockException("Only " + STOCK + " of " + request.getArticle() + " in stock");
		}
		ReserveStockResponse response = new ReserveStockResponse();
		if ("sofa".equals(request.getArticle())) {
			// As many services do, it says no in an ordinary reply.
			response.setStatus("REFUSED");
			response.setReason("The sofa is no longer sold");
			return response;
		}
		response.setStatus("OK");
		response.setWarehouse(SoapFields.get("tenant").orElseThrow() + "-north");
		return response;
	}

	@SoapFault(faultCode = FaultCode.CLIENT)
	static class OutOfStockException extends RuntimeException {

		private static final long serialVersionUID = 1L;

		OutOfStockException(String message) {
			super(message);
		}

	}

}
