package dev.soaptrace.jaxws.benchmark;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.ServletOutputStream;
import org.apache.cxf.Bus;
import org.apache.cxf.bus.extension.ExtensionManagerBus;
import org.apache.cxf.endpoint.Client;
import org.apache.cxf.endpoint.PreexistingConduitSelector;
import org.apache.cxf.endpoint.Server;
import org.apache.cxf.ext.logging.LoggingFeature;
import org.apache.cxf.ext.logging.event.LogMessageFormatter;
import org.apache.cxf.feature.Feature;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.interceptor.InterceptorProvider;
import org.apache.cxf.io.AbstractWrappedOutputStream;
import org.apache.cxf.jaxws.JaxWsProxyFactoryBean;
import org.apache.cxf.jaxws.JaxWsServerFactoryBean;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageImpl;
import org.apache.cxf.tracing.micrometer.ObservationClientFeature;
import org.apache.cxf.tracing.micrometer.ObservationFeature;
import org.apache.cxf.transport.AbstractConduit;
import org.apache.cxf.transport.Conduit;
import org.apache.cxf.transport.http.AbstractHTTPDestination;
import org.apache.cxf.ws.addressing.EndpointReferenceType;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.Assert;

/**
 * A call of each variant, with no network under it. Every span is sampled, and none is
 * exported.
 */
final class CxfCalls implements AutoCloseable {

	private final ConfigurableApplicationContext defaults = start();

	private final ConfigurableApplicationContext capture = start("soaptrace.messages.capture=all");

	private final List<Bus> buses = new ArrayList<>();

	private long logged;

	private static ConfigurableApplicationContext start(String... properties) {
		return new SpringApplicationBuilder(Base.class).web(WebApplicationType.NONE)
			.registerShutdownHook(false)
			.properties("spring.main.banner-mode=off", "logging.level.root=warn",
					"management.tracing.sampling.probability=1")
			.properties(properties)
			.run();
	}

	Map<Addition, Callable<Object>> of(Side side, int bytes) {
		Map<Addition, Callable<Object>> calls = new EnumMap<>(Addition.class);
		// One for all, since the place of an object in memory changes the time.
		Orders.Order order = Orders.Order.ofSize(bytes);
		byte[] incoming = order.envelope((side == Side.CLIENT) ? "Confirmation" : "Order");
		for (Addition addition : Addition.values()) {
			ConfigurableApplicationContext application = (addition == Addition.CAPTURE) ? this.capture : this.defaults;
			ExtensionManagerBus bus = new ExtensionManagerBus();
			bus.initialize();
			// It tells whose port or endpoint this is.
			bus.setExtension(application, ApplicationContext.class);
			this.buses.add(bus);
			List<Feature> features = features(addition, side, application.getBean(ObservationRegistry.class));

			calls.put(addition, (side == Side.CLIENT) ? client(addition, bus, features, order, incoming)
					: server(addition, bus, features, incoming));
		}
		return calls;
	}

	private List<Feature> features(Addition addition, Side side, ObservationRegistry registry) {
		if (addition == Addition.LOGGING) {
			LoggingFeature logging = new LoggingFeature();
			logging.setSender((event) -> this.logged += LogMessageFormatter.format(event).length());
			return List.of(logging);
		}
		return (addition != Addition.MICROMETER) ? List.of() : List
			.of((side == Side.CLIENT) ? new ObservationClientFeature(registry) : new ObservationFeature(registry));
	}

	/**
	 * What is compared with soaptrace runs without its interceptors.
	 */
	private static void strip(Addition addition, InterceptorProvider... providers) {
		for (InterceptorProvider provider : (addition == Addition.DEFAULTS || addition == Addition.CAPTURE)
				? List.<InterceptorProvider>of() : List.of(providers)) {
			Stream.of(provider.getInInterceptors(), provider.getOutInterceptors())
				.forEach((list) -> list.removeAll(list.stream()
					.filter((each) -> each.getClass().getName().startsWith("dev.soaptrace"))
					.toList()));
		}
	}

	private static Callable<Object> client(Addition addition, Bus bus, List<Feature> features, Orders.Order order,
			byte[] reply) {
		JaxWsProxyFactoryBean factory = new JaxWsProxyFactoryBean();
		factory.setBus(bus);
		factory.setAddress("http://127.0.0.1:9/orders");
		factory.setFeatures(features);
		Orders port = factory.create(Orders.class);
		Client client = ClientProxy.getClient(port);
		Conduit conduit = new Canned(client.getEndpoint().getEndpointInfo().getTarget(), reply);
		conduit.setMessageObserver(client);
		client.setConduitSelector(new PreexistingConduitSelector(conduit, client.getEndpoint()));
		strip(addition, bus, client.getEndpoint().getBinding());
		return () -> port.place(order);
	}

	private static Callable<Object> server(Addition addition, Bus bus, List<Feature> features, byte[] body) {
		JaxWsServerFactoryBean factory = new JaxWsServerFactoryBean();
		factory.setBus(bus);
		factory.setAddress("/orders");
		factory.setServiceBean(new Orders.Echo());
		factory.setFeatures(features);
		Server server = factory.create();
		strip(addition, bus, server.getEndpoint().getBinding());

		MockHttpServletRequest request = new MockHttpServletRequest("POST", "/orders");
		request.setContentType("text/xml; charset=UTF-8");
		request.addHeader("SOAPAction", "\"\"");
		return () -> {
			request.setContent(body);
			Discarding response = new Discarding();
			((AbstractHTTPDestination) server.getDestination()).invoke(null, null, request, response);
			Assert.state(response.getStatus() == 200, "The call must succeed");
			return response;
		};
	}

	/**
	 * Fails unless the variants did what they stand for.
	 */
	void verify(Side side, long rounds) {
		MeterRegistry meters = this.defaults.getBean(MeterRegistry.class);
		for (String name : List.of("soap." + side.name().toLowerCase(Locale.ROOT) + ".requests",
				"rpc." + side.name().toLowerCase(Locale.ROOT) + ".duration")) {
			Assert.state(meters.get(name).timers().stream().mapToLong(Timer::count).sum() == rounds,
					name + " must have timed every round once");
		}
		SoapExchange captured = this.capture.getBean(SoapExchangeRepository.class).findAll().get(0);
		Assert.state(!captured.failed() && captured.traceId() != null && captured.request().body().contains("***")
				&& captured.response().body().contains("***"), "Both messages must have been masked");
		Assert.state(this.logged > 2000 * rounds, "Both messages must have been logged");
	}

	@Override
	public void close() {
		this.buses.forEach((bus) -> bus.shutdown(true));
		this.defaults.close();
		this.capture.close();
	}

	/**
	 * What is added to a call.
	 */
	enum Addition {

		NOTHING, MICROMETER, DEFAULTS, LOGGING, CAPTURE

	}

	private static final class Canned extends AbstractConduit {

		private final byte[] reply;

		Canned(EndpointReferenceType target, byte[] reply) {
			super(target);
			this.reply = reply;
		}

		@Override
		public void prepare(Message request) {
			request.put(Message.ENDPOINT_ADDRESS, "http://127.0.0.1:9/orders");
			request.setContent(OutputStream.class, new AbstractWrappedOutputStream(OutputStream.nullOutputStream()) {

				@Override
				public void close() {
					Message in = new MessageImpl();
					in.setExchange(request.getExchange());
					in.put(Message.RESPONSE_CODE, 200);
					in.put(Message.CONTENT_TYPE, "text/xml; charset=UTF-8");
					in.put(Message.ENCODING, "UTF-8");
					in.put(Message.PROTOCOL_HEADERS,
							new TreeMap<>(Map.of("Content-Type", List.of("text/xml; charset=UTF-8"))));
					in.setContent(InputStream.class, new ByteArrayInputStream(Canned.this.reply));
					getMessageObserver().onMessage(in);
				}

			});
		}

		@Override
		protected Logger getLogger() {
			return Logger.getGlobal();
		}

	}

	/**
	 * The mock's own stream takes one byte at a time.
	 */
	private static final class Discarding extends MockHttpServletResponse {

		@Override
		public ServletOutputStream getOutputStream() {
			return new org.springframework.mock.web.DelegatingServletOutputStream(OutputStream.nullOutputStream()) {

				@Override
				public void write(byte[] bytes, int offset, int length) {
				}

			};
		}

	}

	@EnableAutoConfiguration
	static class Base {

	}

}
