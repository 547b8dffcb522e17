package dev.soaptrace.jaxws.bank;

import java.util.concurrent.Future;

import javax.xml.namespace.QName;

import jakarta.activation.DataHandler;
import jakarta.jws.Oneway;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlMimeType;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import jakarta.xml.ws.AsyncHandler;
import jakarta.xml.ws.RequestWrapper;
import jakarta.xml.ws.Response;
import jakarta.xml.ws.ResponseWrapper;
import jakarta.xml.ws.WebFault;

import org.springframework.util.Assert;

/**
 * The port of bank.wsdl, as a generator would write it.
 */
@WebService(name = "Bank", targetNamespace = Bank.NS)
public interface Bank {

	String NS = "urn:shop";

	String PREFIX = "dev.soaptrace.jaxws.bank.Bank$";

	QName SERVICE = new QName(NS, "BankService");

	QName PORT = new QName(NS, "BankPort");

	QName PORT_12 = new QName(NS, "BankPort12");

	@WebMethod(operationName = "Pay", action = "urn:shop:Pay")
	@RequestWrapper(localName = "Pay", targetNamespace = NS, className = PREFIX + "Pay")
	@ResponseWrapper(localName = "PayResponse", targetNamespace = NS, className = PREFIX + "PayResponse")
	@WebResult(name = "status")
	String pay(@WebParam(name = "order") String order, @WebParam(name = "pin") String pin) throws Declined;

	@WebMethod(operationName = "Pay", action = "urn:shop:Pay")
	@RequestWrapper(localName = "Pay", targetNamespace = NS, className = PREFIX + "Pay")
	@ResponseWrapper(localName = "PayResponse", targetNamespace = NS, className = PREFIX + "PayResponse")
	Response<PayResponse> payAsync(@WebParam(name = "order") String order, @WebParam(name = "pin") String pin);

	@WebMethod(operationName = "Pay", action = "urn:shop:Pay")
	@RequestWrapper(localName = "Pay", targetNamespace = NS, className = PREFIX + "Pay")
	@ResponseWrapper(localName = "PayResponse", targetNamespace = NS, className = PREFIX + "PayResponse")
	Future<?> payAsync(@WebParam(name = "order") String order, @WebParam(name = "pin") String pin,
			AsyncHandler<PayResponse> handler);

	@WebMethod(operationName = "Notify", action = "urn:shop:Notify")
	@RequestWrapper(localName = "Notify", targetNamespace = NS, className = PREFIX + "Notify")
	@Oneway
	void tell(@WebParam(name = "order") String order);

	@WebMethod(operationName = "Store", action = "urn:shop:Store")
	@RequestWrapper(localName = "Store", targetNamespace = NS, className = PREFIX + "Store")
	@ResponseWrapper(localName = "StoreResponse", targetNamespace = NS, className = PREFIX + "StoreResponse")
	@WebResult(name = "file")
	DataHandler store(@WebParam(name = "file") DataHandler file);

	@XmlRootElement(name = "Pay", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class Pay {

		@XmlJavaTypeAdapter(Unwritable.class)
		private String order;

		private String pin;

		public String getOrder() {
			return this.order;
		}

		public void setOrder(String order) {
			this.order = order;
		}

		public String getPin() {
			return this.pin;
		}

		public void setPin(String pin) {
			this.pin = pin;
		}

	}

	@XmlRootElement(name = "PayResponse", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class PayResponse {

		private String status;

		public String getStatus() {
			return this.status;
		}

		public void setStatus(String status) {
			this.status = status;
		}

		boolean beforeMarshal(Marshaller marshaller) {
			Assert.state(!"unwritable".equals(this.status), "It cannot be written");
			return true;
		}

	}

	@XmlRootElement(name = "Notify", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class Notify {

		private String order;

		public String getOrder() {
			return this.order;
		}

		public void setOrder(String order) {
			this.order = order;
		}

	}

	@XmlRootElement(name = "Store", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class Store {

		@XmlMimeType("application/octet-stream")
		private DataHandler file;

		public DataHandler getFile() {
			return this.file;
		}

		public void setFile(DataHandler file) {
			this.file = file;
		}

	}

	@XmlRootElement(name = "StoreResponse", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class StoreResponse {

		@XmlMimeType("application/octet-stream")
		private DataHandler file;

		public DataHandler getFile() {
			return this.file;
		}

		public void setFile(DataHandler file) {
			this.file = file;
		}

	}

	@XmlRootElement(name = "NoFunds", namespace = NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	@XmlType(name = "")
	class NoFunds {

	}

	@WebFault(name = "NoFunds", targetNamespace = NS)
	class Declined extends Exception {

		private final transient NoFunds faultInfo;

		public Declined(String message, NoFunds faultInfo) {
			super(message);
			this.faultInfo = faultInfo;
		}

		public NoFunds getFaultInfo() {
			return this.faultInfo;
		}

	}

	class Unwritable extends XmlAdapter<String, String> {

		@Override
		public String unmarshal(String text) {
			return text;
		}

		@Override
		public String marshal(String text) {
			if ("fatal".equals(text)) {
				throw new StackOverflowError();
			}
			Assert.state(!"unwritable".equals(text), "It cannot be written");
			return text;
		}

	}

}
