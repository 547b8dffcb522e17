package dev.soaptrace.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;

import org.springframework.ws.client.core.WebServiceMessageCallback;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.xml.transform.StringResult;
import org.springframework.xml.transform.StringSource;

/**
 * Messages for tests.
 */
public final class Soap {

	public static final String NS = "urn:shop";

	public static final String SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";

	public static final String SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";

	public static String payload(String name, String content) {
		return "<s:" + name + " xmlns:s=\"" + NS + "\">" + content + "</s:" + name + ">";
	}

	public static String envelope(String body) {
		return envelope(SoapVersion.SOAP_11, "", body);
	}

	public static String envelope(SoapVersion version, String headers, String body) {
		return "<e:Envelope xmlns:e=\"" + version.getEnvelopeNamespaceUri() + "\">"
				+ (headers.isEmpty() ? "" : "<e:Header>" + headers + "</e:Header>") + "<e:Body>" + body
				+ "</e:Body></e:Envelope>";
	}

	public static String fault(SoapVersion version, String reason) {
		return envelope(version, "",
				(version == SoapVersion.SOAP_11)
						? "<e:Fault><faultcode>e:Client</faultcode><faultstring>" + reason + "</faultstring></e:Fault>"
						: "<e:Fault><e:Code><e:Value>e:Sender</e:Value></e:Code><e:Reason><e:Text xml:lang=\"en\">"
								+ reason + "</e:Text></e:Reason></e:Fault>");
	}

	public static String senderCode(SoapVersion version) {
		return version.getClientOrSenderFaultName().toString();
	}

	/**
	 * Calls, and returns the reply's payload, or {@code null} if there is none.
	 */
	public static String call(WebServiceTemplate template, String uri, String payload) {
		return call(template, uri, payload, null);
	}

	public static String call(WebServiceTemplate template, String uri, String payload,
			WebServiceMessageCallback callback) {
		StringResult result = new StringResult();
		return template.sendSourceAndReceiveToResult(uri, new StringSource(payload), callback, result)
				? result.toString() : null;
	}

	public static byte[] gzip(String text) {
		ByteArrayOutputStream bytes = new ByteArrayOutputStream();
		try (OutputStream out = new GZIPOutputStream(bytes)) {
			out.write(text.getBytes(StandardCharsets.UTF_8));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		return bytes.toByteArray();
	}

}
