package com.example.shop;

import java.util.Map;

import javax.xml.transform.Source;

import jakarta.xml.bind.annotation.XmlRootElement;

import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.server.endpoint.PayloadEndpoint;
import org.springframework.ws.server.endpoint.adapter.PayloadEndpointAdapter;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.mapping.PayloadRootQNameEndpointMapping;
import org.springframework.ws.server.endpoint.mapping.jaxb.XmlRootElementEndpointMapping;
import org.springframework.ws.soap.addressing.server.SimpleActionEndpointMapping;
import org.springframework.ws.soap.addressing.server.annotation.Action;
import org.springframework.ws.soap.server.endpoint.annotation.SoapAction;
import org.springframework.ws.soap.server.endpoint.mapping.DelegatingSoapEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.SoapActionEndpointMapping;
import org.springframework.ws.transport.http.JdkHttpClientMessageSender;

/**
 * An operation for each kind of mapping that declares any.
 */
@TestConfiguration(proxyBeanMethods = false)
class Mappings {

	@Bean
	PayloadEndpointAdapter payloadEndpointAdapter() {
		return new PayloadEndpointAdapter();
	}

	@Bean
	XmlRootElementEndpointMapping byRootElement() {
		return new XmlRootElementEndpointMapping();
	}

	@Bean
	PayloadRootQNameEndpointMapping byName() {
		return nameMapping("ByName");
	}

	@Bean
	DelegatingSoapEndpointMapping byDelegate(ApplicationContext context) {
		PayloadRootQNameEndpointMapping delegate = nameMapping("ByDelegate");
		delegate.setApplicationContext(context);
		DelegatingSoapEndpointMapping mapping = new DelegatingSoapEndpointMapping();
		mapping.setDelegate(delegate);
		return mapping;
	}

	@Bean
	SoapActionEndpointMapping bySoapAction() {
		SoapActionEndpointMapping mapping = new SoapActionEndpointMapping();
		mapping.setEndpointMap(Map.of("urn:shop:soap-action-map", new Echo()));
		return mapping;
	}

	@Bean
	SimpleActionEndpointMapping byAddressingAction() throws Exception {
		JdkHttpClientMessageSender sender = new JdkHttpClientMessageSender();
		sender.setDestinationPolicy(ReplyPolicy::accept);
		sender.afterPropertiesSet();
		SimpleActionEndpointMapping mapping = new SimpleActionEndpointMapping();
		mapping.setActionMap(Map.of("urn:shop:addressing-map", new Echo()));
		mapping.setMessageSender(sender);
		return mapping;
	}

	private static PayloadRootQNameEndpointMapping nameMapping(String operation) {
		PayloadRootQNameEndpointMapping mapping = new PayloadRootQNameEndpointMapping();
		mapping.setEndpointMap(Map.of("{urn:shop}" + operation, new Echo()));
		return mapping;
	}

	static class Echo implements PayloadEndpoint {

		@Override
		public Source invoke(Source request) {
			return request;
		}

	}

	public abstract static class Annotated {

		@SoapAction("urn:shop:soap-action-method")
		public void bySoapAction() {
		}

		@Action("urn:shop:addressing-method")
		public void byAddressingAction() {
		}

		public void byRootElement(@RequestPayload ByRootElement request) {
		}

	}

	/** Only the bean behind a method endpoint reveals this class. */
	@Endpoint
	public static class Inheriting extends Annotated {

	}

	@XmlRootElement(namespace = "urn:shop", name = "ByRootElement")
	public static class ByRootElement {

	}

}
