package dev.soaptrace.jaxws.bank;

import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.Dispatch;
import jakarta.xml.ws.Service;
import jakarta.xml.ws.WebServiceFeature;
import jakarta.xml.ws.handler.soap.SOAPHandler;
import jakarta.xml.ws.handler.soap.SOAPMessageContext;
import jakarta.xml.ws.spi.Provider;
import jakarta.xml.ws.spi.ServiceDelegate;

/**
 * The two stacks, which are both on the class path of the tests.
 */
public enum JaxWsStack {

	CXF, METRO;

	public static final URL WSDL = Bank.class.getResource("/bank.wsdl");

	public Provider provider() {
		return (this == CXF) ? new org.apache.cxf.jaxws.spi.ProviderImpl() : new com.sun.xml.ws.spi.ProviderImpl();
	}

	public ServiceDelegate service() {
		return provider().createServiceDelegate(WSDL, Bank.SERVICE, Service.class);
	}

	public Bank port(String uri, WebServiceFeature... features) {
		return at(uri, service().getPort(Bank.PORT, Bank.class, features));
	}

	public <T> Dispatch<T> dispatch(String uri, Class<T> type, Service.Mode mode) {
		return at(uri, service().createDispatch(Bank.PORT, type, mode));
	}

	public static <T> T at(String uri, T port) {
		context(port).put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, uri);
		return port;
	}

	public static <T> T impatient(T port) {
		Stream
			.of("jakarta.xml.ws.client.receiveTimeout", "jakarta.xml.ws.client.connectionTimeout",
					"com.sun.xml.ws.request.timeout")
			.forEach((name) -> context(port).put(name, 400));
		return port;
	}

	public static Map<String, Object> context(Object port) {
		return ((BindingProvider) port).getRequestContext();
	}

	public static <T> T handled(T port, Predicate<SOAPMessageContext> handler) {
		((BindingProvider) port).getBinding().setHandlerChain(List.of(new SOAPHandler<SOAPMessageContext>() {

			@Override
			public boolean handleMessage(SOAPMessageContext context) {
				return !Boolean.TRUE
					.equals(context.get(jakarta.xml.ws.handler.MessageContext.MESSAGE_OUTBOUND_PROPERTY))
						|| handler.test(context);
			}

			@Override
			public boolean handleFault(SOAPMessageContext context) {
				return true;
			}

			@Override
			public void close(jakarta.xml.ws.handler.MessageContext context) {
			}

			@Override
			public Set<QName> getHeaders() {
				return Set.of();
			}

		}));
		return port;
	}

}
