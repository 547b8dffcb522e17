package dev.soaptrace.jaxws.bank;

import java.util.concurrent.Future;

import jakarta.activation.DataHandler;
import jakarta.jws.WebService;
import jakarta.xml.ws.AsyncHandler;
import jakarta.xml.ws.Response;

import org.springframework.util.Assert;

/**
 * The endpoint. An order's name says what it does.
 */
@WebService(endpointInterface = "dev.soaptrace.jaxws.bank.Bank", targetNamespace = Bank.NS, serviceName = "BankService",
		portName = "BankPort")
public class Teller implements Bank {

	/** What a test wants to know from the endpoint's thread. */
	public volatile Runnable onCall = () -> {
	};

	@Override
	public String pay(String order, String pin) throws Declined {
		this.onCall.run();
		if ("refused".equals(order)) {
			throw new Declined(pin + " has no funds", new NoFunds());
		}
		Assert.state(!"broken".equals(order), "The ledger is locked");
		return "unwritable".equals(order) ? order : "paid " + order;
	}

	@Override
	public Response<PayResponse> payAsync(String order, String pin) {
		throw new UnsupportedOperationException();
	}

	@Override
	public Future<?> payAsync(String order, String pin, AsyncHandler<PayResponse> handler) {
		throw new UnsupportedOperationException();
	}

	@Override
	public void tell(String order) {
		this.onCall.run();
		Assert.state(!"broken".equals(order), "The ledger is locked");
	}

	/**
	 * Answers with as many bytes as it has got.
	 */
	@Override
	public DataHandler store(DataHandler file) {
		return Zeros.of(Zeros.count(file));
	}

}
