package dev.soaptrace.interop;

import dev.soaptrace.testing.Soap;
import jakarta.activation.DataHandler;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlMimeType;
import jakarta.xml.bind.annotation.XmlRootElement;

/**
 * The shop's contract as JAX-WS sees it.
 */
@WebService(targetNamespace = Soap.NS)
@SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
public interface CxfShop {

	@WebMethod(action = "urn:shop:store")
	@WebResult(name = "Store", targetNamespace = Soap.NS)
	Parcel store(@WebParam(name = "Store", targetNamespace = Soap.NS) Parcel parcel);

	@WebResult(name = "Done", targetNamespace = Soap.NS)
	String fail(@WebParam(name = "Fail", targetNamespace = Soap.NS) String reason);

	@XmlRootElement(name = "Store", namespace = Soap.NS)
	@XmlAccessorType(XmlAccessType.FIELD)
	class Parcel {

		String label;

		String password;

		@XmlMimeType("application/octet-stream")
		DataHandler content;

	}

}
