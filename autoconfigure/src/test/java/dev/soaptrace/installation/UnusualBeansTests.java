package dev.soaptrace.installation;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.xml.transform.dom.DOMSource;

import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationPredicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.boot.webservices.client.WebServiceTemplateBuilder;
import org.springframework.boot.webservices.client.WebServiceTemplateCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.ws.client.core.WebServiceOperations;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.config.annotation.DelegatingWsConfiguration;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.endpoint.interceptor.EndpointInterceptorAdapter;
import org.springframework.ws.transport.http.MessageDispatcherServlet;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Applications that start without us, and so must start with us.
 */
class UnusualBeansTests {

	static final String ORDER = Soap.payload("Order", "");

	@AutoClose
	static final Partner partner = new Partner();

	@Test
	void scopedAndMockedClientsStart() {
		try (App app = App.server(List.of(Scoped.class))) {
			Soap.call(app.bean(Gateway.class).template(), partner.uri(), ORDER);
			assertThat(app.exchange().operation()).isEqualTo("Order");
			assertThat(app.get("/actuator/soapoperations").status()).isEqualTo(200);
			org.mockito.Mockito
				.verify(app.context.getBean("mocked", WebServiceTemplate.class), org.mockito.Mockito.never())
				.setInterceptors(org.mockito.ArgumentMatchers.any());
		}
	}

	@Test
	void callsWorkWhileTheRegistryIsMadeAndWhileALazyApplicationStops() {
		try (App app = App.client(List.of(Eager.class))) {
			Soap.call(app.reset().template(), partner.uri(), ORDER);
			assertThat(app.exchangeWithSpanAndTimer().traceId()).isNotNull();
		}
		App lazy = App.client(List.of(Farewell.class), "spring.main.lazy-initialization=true");
		Farewell farewell = lazy.bean(Farewell.class);
		lazy.close();
		assertThat(farewell.reply).contains("Done");
	}

	@Test
	void injectionByTypeFindsTheApplicationsOwnBeans() {
		try (App app = App.server(List.of(OwnBeans.class, Injected.class))) {
			assertThat(app.bean(Injected.class).interceptors()).containsExactly(app.bean(Injected.class).interceptor());
			assertThat(app.bean(Injected.class).only()).isSameAs(app.context.getBean("customizer"));
		}
	}

	@Test
	void finalAdapterClassCanBeInjectedAndIsInstrumented() {
		try (App app = App.server(List.of(Shop.class, FinalAdapterUser.class))) {
			assertThat(app.post("<broken").status()).isEqualTo(400);
			assertThat(app.exchangeWithSpanAndTimer().status()).isEqualTo(400);
		}
	}

	@Test
	void servletWithAContextOfItsOwnIsInstrumentedAndInspected() {
		try (App app = App.server(List.of(OwnContext.class))) {
			app.post("/child", Stack.SAAJ_11, Soap.envelope(Soap.payload("Echo", "")));
			assertThat(app.span(app.exchangeWithSpanAndTimer().spanId()).getName()).isEqualTo("soap Echo");
			assertThat(app.bean(OwnContext.class).results).singleElement().isInstanceOf(DOMSource.class);
		}
	}

	static class Gateway extends WebServiceGatewaySupport {

		WebServiceTemplate template() {
			return getWebServiceTemplate();
		}

	}

	static class Scoped {

		@Bean
		@org.springframework.context.annotation.Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
		Gateway gateway() {
			return new Gateway();
		}

		@Bean
		@RequestScope
		WebServiceTemplate perRequest() {
			return new WebServiceTemplate();
		}

		@Bean
		WebServiceOperations mocked() {
			return org.mockito.Mockito.mock(WebServiceTemplate.class);
		}

	}

	static class Eager implements ObservationPredicate {

		Eager(WebServiceTemplateBuilder builder) {
			Soap.call(builder.build(), partner.uri(), ORDER);
		}

		@Override
		public boolean test(String name, Observation.Context context) {
			return true;
		}

	}

	static class Farewell implements DisposableBean {

		final WebServiceTemplate template;

		String reply;

		Farewell(WebServiceTemplateBuilder builder) {
			this.template = builder.build();
		}

		@Override
		public void destroy() {
			this.reply = Soap.call(this.template, partner.uri(), ORDER);
		}

	}

	static class OwnBeans {

		@Bean
		EndpointInterceptor own() {
			return new EndpointInterceptorAdapter();
		}

		@Bean
		WebServiceTemplateCustomizer customizer() {
			return (template) -> template.setCheckConnectionForError(true);
		}

	}

	record Injected(EndpointInterceptor interceptor, List<EndpointInterceptor> interceptors,
			WebServiceTemplateCustomizer only) {
	}

	static final class FinalAdapter extends WebServiceMessageReceiverHandlerAdapter {

	}

	static class FinalAdapterUser {

		@Bean
		FinalAdapter messageReceiverHandlerAdapter() {
			FinalAdapter adapter = new FinalAdapter();
			adapter.setMessageFactory(Stack.SAAJ_11.factory());
			return adapter;
		}

		@Bean
		String user(FinalAdapter adapter) {
			return adapter.toString();
		}

	}

	static class OwnContext implements SoapInspector<Void> {

		final List<Object> results = new CopyOnWriteArrayList<>();

		@Bean
		static ServletRegistrationBean<MessageDispatcherServlet> child() {
			AnnotationConfigWebApplicationContext context = new AnnotationConfigWebApplicationContext();
			context.register(Shop.class, DelegatingWsConfiguration.class);
			return new ServletRegistrationBean<>(new MessageDispatcherServlet(context), "/child");
		}

		@Override
		public void after(SoapCall call, Void state) {
			this.results.add(call.result());
		}

	}

}
