package dev.soaptrace.jaxws.bank;

import java.util.Map;

import org.apache.cxf.Bus;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.transport.common.gzip.GZIPFeature;

import org.springframework.context.annotation.Bean;

/**
 * Publishes the endpoint at /services/bank. The header X-Trouble makes an interceptor
 * misbehave.
 */
public class CxfBank {

	@Bean
	Teller teller() {
		return new Teller();
	}

	@Bean
	EndpointImpl bankEndpoint(Bus bus, Teller teller) {
		EndpointImpl endpoint = new EndpointImpl(bus, teller);
		endpoint.getInInterceptors().add(new Trouble(Phase.POST_LOGICAL));
		endpoint.getFeatures().add(new GZIPFeature());
		endpoint.publish("/bank");
		return endpoint;
	}

	@Bean
	EndpointImpl filesEndpoint(Bus bus, Teller teller) {
		EndpointImpl endpoint = new EndpointImpl(bus, teller);
		endpoint.getProperties().put("mtom-enabled", true);
		endpoint.publish("/files");
		return endpoint;
	}

	public static class Trouble extends AbstractPhaseInterceptor<Message> {

		public Trouble(String phase) {
			super(phase);
		}

		private static String asked(Message message) {
			return (message.get(Message.PROTOCOL_HEADERS) instanceof Map<?, ?> headers)
					? String.valueOf(headers.get("X-Trouble")) : "";
		}

		@Override
		public void handleMessage(Message message) {
			switch (asked(message)) {
				case "[error]" -> throw new NoClassDefFoundError("ledger");
				case "[abort]" -> message.getInterceptorChain().abort();
				case "[fault]", "[twice]" -> throw new Fault(new IllegalStateException("Not today"));
				default -> {
					// It behaves.
				}
			}
		}

		@Override
		public void handleFault(Message message) {
			if ("[twice]".equals(asked(message))) {
				throw new UnsupportedOperationException("Nor can it clean up");
			}
		}

	}

}
