package com.example.shop;

import java.util.stream.Stream;

import jakarta.xml.ws.WebServiceException;
import org.junit.jupiter.api.Test;

import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

class CxfOnBoot3Tests extends JaxWsContract {

	@Override
	Class<WebServiceException> faultClass() {
		return WebServiceException.class;
	}

	@Test
	void starterBringsNoOtherStack() {
		assertThat(Stream.of("org.springframework.ws.WebServiceMessage",
				"com.sun.xml.messaging.saaj.soap.SAAJMetaFactoryImpl", "com.sun.xml.ws.spi.ProviderImpl"))
			.noneMatch((name) -> ClassUtils.isPresent(name, null));
	}

}
