package dev.soaptrace.testing;

import org.springframework.beans.factory.InitializingBean;
import org.springframework.ws.soap.SoapMessageFactory;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.axiom.AxiomSoapMessageFactory;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;

/**
 * The message factories, in both SOAP versions.
 */
public enum Stack {

	SAAJ_11, SAAJ_12, AXIOM_11, AXIOM_12_STREAMING;

	public SoapVersion version() {
		return name().contains("11") ? SoapVersion.SOAP_11 : SoapVersion.SOAP_12;
	}

	public String contentType() {
		return version().getContentType() + "; charset=utf-8";
	}

	public SoapMessageFactory factory() {
		SoapMessageFactory factory = new SaajSoapMessageFactory();
		if (name().startsWith("AXIOM")) {
			AxiomSoapMessageFactory axiom = new AxiomSoapMessageFactory();
			axiom.setPayloadCaching(this == AXIOM_11);
			factory = axiom;
		}
		factory.setSoapVersion(version());
		try {
			((InitializingBean) factory).afterPropertiesSet();
		}
		catch (Exception ex) {
			throw new IllegalStateException(ex);
		}
		return factory;
	}

}
