package dev.soaptrace.installation;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.soaptrace.testing.App;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.core.OverridingClassLoader;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.server.MessageDispatcher;

import static dev.soaptrace.installation.HeldTemplateTests.assertTraced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * The search through beans does not harm the beans.
 */
@ExtendWith(OutputCaptureExtension.class)
class BeanSearchTests {

	private static Map<String, List<Price>> prices(int count) {
		return IntStream.range(0, count)
			.boxed()
			.collect(Collectors.groupingBy((i) -> "article" + i / 10,
					Collectors.mapping(NetPrice::new, Collectors.toList())));
	}

	/** Each look at an element allocates, and allocation is steady where time is not. */
	private static long bytesToMake(App app, Class<?> prototype) {
		com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
		long least = Long.MAX_VALUE;
		for (int i = 0; i < 20; i++) {
			long before = threads.getCurrentThreadAllocatedBytes();
			app.bean(prototype);
			least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
		}
		return least;
	}

	@Test
	void beanThatIsMadeForEachRequestCostsNoMoreWithMoreData(CapturedOutput output) {
		try (App app = App.client(List.of(PriceService.class, UsesTheService.class, HoldsThePrices.class))) {
			long usingNone = bytesToMake(app, UsesTheService.class);
			app.bean(PriceService.class).prices = prices(200);
			long holdingFew = bytesToMake(app, HoldsThePrices.class);
			app.bean(PriceService.class).prices = Map.copyOf(prices(100_000));
			assertThat(bytesToMake(app, UsesTheService.class)).isLessThan(usingNone + 500);
			assertThat(bytesToMake(app, HoldsThePrices.class)).isLessThan(holdingFew + 5000);
		}
		assertThat(output).doesNotContain("WARN");
	}

	@Test
	void dataDoesNotHideTheTemplatesBesideItOrBehindViews(CapturedOutput output) {
		try (App app = App.client(List.of(Mixed.class))) {
			Mixed mixed = app.bean(Mixed.class);
			assertTraced(app, mixed.template);
			assertTraced(app, ((Gateway) mixed.banks.get(2999)).getWebServiceTemplate());
			assertTraced(app, ((Gateway) mixed.byName.get("bank")).getWebServiceTemplate());
			assertTraced(app, mixed.nested[0][0]);
			assertTraced(app, ((Gateway) mixed.caching.get(1)).getWebServiceTemplate());
			assertTraced(app,
					((AuthFilter) app.context.getBean("filter", FilterRegistrationBean.class).getFilter()).template());
			assertTraced(app, app.bean(HoldsThePrices.class).template);
		}
		assertThat(output).doesNotContain("WARN");
	}

	@Test
	void templateThatALazyBeanSetsOnAnotherIsFound() {
		try (App app = App.client(List.of(Gateway.class, Rewiring.class), "spring.main.lazy-initialization=true")) {
			assertTraced(app, app.bean(Rewiring.class).gateway.getWebServiceTemplate());
		}
	}

	@Test
	void templatesBeyondTheBoundAreWarnedOf(CapturedOutput output) {
		App.client(List.of(TooMany.class)).close();
		assertThat(output.getAll()).containsOnlyOnce("TooMany.banks' cannot be read to their end")
			.contains("Only 10000 elements");
	}

	@Test
	void nothingLazyIsLoaded() {
		try (App app = App.server(List.of(Lazies.class, LazyBeans.class))) {
			assertThat(app.get("/actuator/soapoperations").status()).isEqualTo(200);
			assertThat(app.bean(Lazies.class).loads).hasValue(0);
			assertThat(app.context.getBeanFactory().getSingletonNames()).doesNotContain("price", "other", "template");
		}
	}

	@Test
	void absentOptionalClassStopsNeitherTheStartNorTheSearch(CapturedOutput output) {
		try (App app = App.client(List.of(WithoutExtra.class))) {
			Object bean = app.context.getBean("optional");
			assertThat(catchThrowable(() -> bean.getClass().getDeclaredField("extras").getGenericType()))
				.isInstanceOf(TypeNotPresentException.class);
			assertTraced(app, (WebServiceTemplate) ((Supplier<?>) bean).get());
		}
		assertThat(output).doesNotContain("WARN");
	}

	@Test
	void templateThatThrowsAtUsIsReportedAndTheStartGoesOn(CapturedOutput output) {
		try (App app = App.server(List.of(Hostile.class, Mixed.class))) {
			assertTraced(app, app.bean(Mixed.class).template);
			assertThat(app.get("/actuator/soapoperations").json().get("clients").valueStream())
				.filteredOn((client) -> !client.get("instrumented").asBoolean())
				.singleElement()
				.asString()
				.contains("Hostile");
		}
		assertThat(output).contains("could not instrument a " + Hostile.class.getName());
	}

	interface Price {

	}

	record NetPrice(Object cents) implements Price {
	}

	static class Gateway extends WebServiceGatewaySupport implements Price {

	}

	static class CachingGateway extends Gateway {

		final Map<String, List<Price>> cache;

		CachingGateway(Map<String, List<Price>> cache) {
			this.cache = cache;
		}

	}

	record AuthFilter(WebServiceTemplate template) implements Filter {

		@Override
		public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
				throws IOException, ServletException {
			chain.doFilter(request, response);
		}

	}

	static class Rewiring {

		final Gateway gateway;

		Rewiring(Gateway gateway) {
			this.gateway = gateway;
			gateway.setWebServiceTemplate(new WebServiceTemplate());
		}

	}

	static class PriceService {

		volatile Map<String, List<Price>> prices = Map.of();

	}

	@Scope("prototype")
	record UsesTheService(PriceService service) {
	}

	@Scope("prototype")
	static class HoldsThePrices {

		final Map<String, List<Price>> prices;

		final Map<String, List<Price>> view;

		final WebServiceTemplate template;

		HoldsThePrices(ObjectProvider<PriceService> service) {
			this.prices = service.getIfAvailable(PriceService::new).prices;
			this.view = Collections.unmodifiableMap(this.prices);
			this.template = this.prices.isEmpty() ? new WebServiceTemplate() : null;
		}

	}

	@org.springframework.context.annotation.Import(HoldsThePrices.class)
	static class Mixed {

		final Map<String, List<Price>> cache = prices(100_000);

		final WebServiceTemplate template = new WebServiceTemplate();

		final List<Price> banks = Collections.unmodifiableList(Collections.synchronizedList(IntStream.range(0, 3000)
			.mapToObj((i) -> (i == 2999) ? new Gateway() : new NetPrice(i))
			.collect(Collectors.toList())));

		final Map<String, ? extends Price> byName = Collections.unmodifiableMap(Map.of("bank", new Gateway()));

		final WebServiceTemplate[][] nested = { { new WebServiceTemplate() } };

		final List<Price> caching = List.of(new CachingGateway(this.cache), new CachingGateway(this.cache));

		@Bean
		static FilterRegistrationBean<AuthFilter> filter() {
			return new FilterRegistrationBean<>(new AuthFilter(new WebServiceTemplate()));
		}

	}

	static class TooMany {

		final List<Price> banks = Collections.nCopies(10_001, new Gateway());

	}

	static class Lazies {

		final AtomicInteger loads = new AtomicInteger();

		final List<Price> bag = new AbstractList<>() {

			@Override
			public Price get(int index) {
				throw new IndexOutOfBoundsException();
			}

			@Override
			public int size() {
				Lazies.this.loads.incrementAndGet();
				return 0;
			}

		};

		final List<Price> view = Collections.unmodifiableList(Collections.synchronizedList(this.bag));

		final List<Price> part = this.bag.subList(0, 0);

		final Map<String, List<Price>> inAMap = Map.of("all", this.view);

		@SuppressWarnings("unchecked")
		final List<Price> proxy = (List<Price>) Proxy.newProxyInstance(null, new Class<?>[] { List.class },
				(self, method, arguments) -> this.loads.incrementAndGet());

		final List<Price> injected;

		final MessageDispatcher dispatcher;

		final WebServiceTemplate template;

		Lazies(@Lazy List<Price> injected,
				@Lazy @org.springframework.beans.factory.annotation.Qualifier("other") MessageDispatcher dispatcher,
				@Lazy WebServiceTemplate template) {
			this.injected = injected;
			this.dispatcher = dispatcher;
			this.template = template;
			this.loads.set(0);
		}

	}

	@Lazy
	static class LazyBeans {

		@Bean
		Price price() {
			return new Gateway();
		}

		@Bean
		MessageDispatcher other() {
			return new MessageDispatcher();
		}

		@Bean
		WebServiceTemplate template() {
			return new WebServiceTemplate();
		}

	}

	static class Hostile extends WebServiceTemplate {

		@Override
		public ClientInterceptor[] getInterceptors() {
			throw new IllegalStateException("Only inside a request");
		}

	}

	static class WithoutExtra {

		@Bean
		static Object optional() throws ReflectiveOperationException {
			ClassLoader loader = new OverridingClassLoader(WithoutExtra.class.getClassLoader()) {

				@Override
				protected boolean isEligibleForOverriding(String name) {
					return name.startsWith(OptionalParts.class.getName());
				}

				@Override
				protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
					if (name.endsWith("Extra")) {
						throw new ClassNotFoundException(name);
					}
					return super.loadClassForOverriding(name);
				}

			};
			return loader.loadClass(OptionalParts.class.getName()).getConstructor().newInstance();
		}

	}

}
