package com.example.shop;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.Stream;

import com.sun.xml.ws.fault.ServerSOAPFaultException;
import org.junit.jupiter.api.Test;

import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

class MetroTests extends JaxWsContract {

	@Override
	String address() throws IOException {
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return "http://127.0.0.1:" + free.getLocalPort() + "/quotes";
		}
	}

	@Override
	boolean tracesEndpoints() {
		return false;
	}

	@Override
	Class<ServerSOAPFaultException> faultClass() {
		return ServerSOAPFaultException.class;
	}

	@Test
	void starterBringsNoOtherStack() {
		assertThat(
				Stream.of("org.springframework.ws.WebServiceMessage", "org.apache.cxf.Bus", "jakarta.servlet.Servlet"))
			.noneMatch((name) -> ClassUtils.isPresent(name, null));
	}

}
