package dev.soaptrace.transports;

import java.util.List;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.transport.http.MessageDispatcherServlet;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The container's error page is the SOAP servlet, and gets a POST as it does before
 * Servlet 6.1. The consumer builds have the real containers.
 */
@ExtendWith(OutputCaptureExtension.class)
class ErrorPageTests {

	@Test
	void endpointThatARefusedRequestReachesThereIsCheckedAndWarnedOf(CapturedOutput output) {
		String request = Soap.envelope(Soap.payload("Echo", ""));
		try (App app = App.server(List.of(Shop.class, Refusing.class), "spring.webservices.path=/unused",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.server.fields.tenant.required=true")) {
			assertThat(app.post(request).text()).contains("Missing required field");
			assertThat(app.exchangeWithSpanAndTimer().status()).isEqualTo(403);
			assertThat(app.bean(Shop.class).mdc).isEmpty();
			app.reset().post(request, "X-Tenant: acme");
			assertThat(app.bean(Shop.class).mdc).hasSize(1);
			assertThat(app.exchangeWithSpanAndTimer().uri()).endsWith("/ws");
		}
		assertThat(output.getAll()).containsOnlyOnce("as the container's error page");
	}

	static class Refusing {

		@Bean
		ServletRegistrationBean<MessageDispatcherServlet> everyPath(ApplicationContext context) {
			MessageDispatcherServlet servlet = new MessageDispatcherServlet();
			servlet.setApplicationContext(context);
			return new ServletRegistrationBean<>(servlet, "/*");
		}

		@Bean
		FilterRegistrationBean<Filter> refusal() {
			FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
				if (request.getDispatcherType() == DispatcherType.REQUEST) {
					((HttpServletResponse) response).sendError(403);
					return;
				}
				chain.doFilter(new HttpServletRequestWrapper((HttpServletRequest) request) {

					@Override
					public String getMethod() {
						return "POST";
					}

				}, response);
			});
			registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
			return registration;
		}

	}

}
