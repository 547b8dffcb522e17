package dev.soaptrace.inspection;

import javax.xml.namespace.QName;

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Thrown by a {@link SoapInspector} to refuse a call. The server answers with a fault
 * that blames the sender; on the client, the caller gets that fault as a
 * {@code SoapFaultClientException}.
 */
public class SoapCallRefusedException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	/** The application's fault code. */
	private final @Nullable QName code;

	/**
	 * Refuses with the code {@code Client}, or {@code Sender} in SOAP 1.2.
	 * @param reason the reason, which the caller sees
	 */
	public SoapCallRefusedException(String reason) {
		super(reason);
		this.code = null;
	}

	/**
	 * Refuses with a code of the application, which in SOAP 1.2 is the subcode.
	 * @param code the code, with a namespace
	 * @param reason the reason, which the caller sees
	 */
	public SoapCallRefusedException(QName code, String reason) {
		super(reason);
		Assert.isTrue(!code.getNamespaceURI().isEmpty(), "A fault code needs a namespace");
		this.code = code;
	}

	/**
	 * The application's fault code.
	 * @return the code, if one was given
	 */
	public @Nullable QName getCode() {
		return this.code;
	}

}
