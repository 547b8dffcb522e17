package com.example.shop;

import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.transport.http.MessageDispatcherServlet;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * With the SOAP servlet on every path, the container's error page is that servlet too.
 * Before Servlet 6.1 it gets the request again as a POST.
 */
class ErrorPageTests {

	@Test
	void requestThatEndsInAnErrorDispatchIsOneExchange() {
		Seen seen;
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(ShopApplication.class, Seen.class)
			.run("--server.port=0", "--spring.webservices.path=/unused", "--server.shutdown=graceful")) {
			seen = context.getBean(Seen.class);
			Shop shop = new Shop(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
			String request = Soap.envelope("", Soap.payload("Unknown", ""));
			shop.post(request, "X-Refuse", "unread");
			shop.post(request, "X-Refuse", "read");
		}
		assertThat(seen.errorPages).hasValue(2);
		assertThat(seen.exchanges).extracting((exchange) -> URI.create(exchange.uri()).getPath())
			.containsExactly("/ws/orders", "/ws/orders");
	}

	static class Seen implements SoapExchangeListener {

		final List<SoapExchange> exchanges = new CopyOnWriteArrayList<>();

		final AtomicInteger errorPages = new AtomicInteger();

		@Override
		public void onExchange(SoapExchange exchange) {
			this.exchanges.add(exchange);
		}

		@Bean
		ServletRegistrationBean<MessageDispatcherServlet> everyPath(ApplicationContext context) {
			MessageDispatcherServlet servlet = new MessageDispatcherServlet();
			servlet.setApplicationContext(context);
			return new ServletRegistrationBean<>(servlet, "/*");
		}

		@Bean
		FilterRegistrationBean<Filter> refusal() {
			FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
				if (request.getDispatcherType() == DispatcherType.ERROR) {
					this.errorPages.incrementAndGet();
					chain.doFilter(request, response);
					return;
				}
				if ("read".equals(((HttpServletRequest) request).getHeader("X-Refuse"))) {
					request.getInputStream().readAllBytes();
				}
				((HttpServletResponse) response).sendError(403);
			});
			registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
			return registration;
		}

	}

}
