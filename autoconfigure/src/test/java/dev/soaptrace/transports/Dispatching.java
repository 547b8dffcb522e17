package dev.soaptrace.transports;

import dev.soaptrace.testing.Shop;

import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.ws.config.annotation.EnableWs;
import org.springframework.ws.soap.saaj.SaajSoapMessageFactory;
import org.springframework.ws.soap.server.SoapMessageDispatcher;
import org.springframework.ws.transport.support.SimpleWebServiceMessageReceiverObjectSupport;

/**
 * What a receiver other than the servlet needs: a dispatcher and a message factory.
 */
@EnableWs
@Import(Shop.class)
class Dispatching {

	@Bean
	SoapMessageDispatcher dispatcher() {
		return new SoapMessageDispatcher();
	}

	@Bean
	SaajSoapMessageFactory messageFactory() {
		return new SaajSoapMessageFactory();
	}

	static <T extends SimpleWebServiceMessageReceiverObjectSupport> T wire(T receiver, ApplicationContext context) {
		receiver.setMessageFactory(context.getBean(SaajSoapMessageFactory.class));
		receiver.setMessageReceiver(context.getBean(SoapMessageDispatcher.class));
		return receiver;
	}

}
