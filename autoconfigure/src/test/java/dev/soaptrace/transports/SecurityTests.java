package dev.soaptrace.transports;

import java.io.IOException;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import dev.soaptrace.testing.ThreadProbe;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.StringUtils;
import org.springframework.ws.soap.server.SoapMessageDispatcher;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A servlet behind Spring Security.
 */
class SecurityTests {

	static final String ECHO = Soap.envelope(Soap.payload("Echo", "<password>hunter2secret</password>"));

	static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";

	static final String TRACEPARENT = "traceparent: 00-" + TRACE + "-00f067aa0ba902b7-01";

	@AutoClose
	static final App off = start("soaptrace.enabled=false");

	@AutoClose
	static final App on = start("soaptrace.messages.capture=all");

	static final AtomicBoolean bodyWasRead = new AtomicBoolean();

	static volatile Instant authenticated;

	static App start(String... properties) {
		return App.server(List.of(Shop.class, Secured.class, ThreadProbe.OnRequests.class),
				StringUtils.addStringToArray(properties, App.with("security")));
	}

	static String as(String user) {
		return "Authorization: Basic " + Base64.getEncoder().encodeToString((user + ":open-sesame").getBytes());
	}

	@ParameterizedTest
	@CsvSource({ "/ws, nobody, 401", "/ws, guest, 403", "/ws/form, -, 302", "/mvc, nobody, 401" })
	void refusalIsAnErrorWithItsStatusAndTheBodyStaysUnread(String path, String user, int status) {
		String header = "-".equals(user) ? "Accept: text/html" : as(user);
		HttpMessage baseline = off.post(path, Stack.SAAJ_11, ECHO, header, "SOAPAction: \"urn:echo\"");
		bodyWasRead.set(false);
		HttpMessage reply = on.reset().post(path, Stack.SAAJ_11, ECHO, header, "SOAPAction: \"urn:echo\"", TRACEPARENT);
		assertThat(reply.comparable()).isEqualTo(baseline.comparable());
		SoapExchange exchange = on.exchangeWithSpanAndTimer();
		assertThat(exchange)
			.extracting(SoapExchange::outcome, SoapExchange::status, SoapExchange::pattern, SoapExchange::traceId,
					SoapExchange::uri)
			.containsExactly(Outcome.ERROR, status, ExchangePattern.REQUEST_REPLY, TRACE, "http://localhost" + path);
		assertThat(on.span(exchange.parentSpanId()).getName()).startsWith("http post");
		assertThat(exchange.request().body()).isNull();
		assertThat(exchange.request().size()).isEqualTo(ECHO.length());
		assertThat(exchange.toString()).doesNotContain("Basic " + header.substring(header.lastIndexOf(' ') + 1));
		assertThat(bodyWasRead).isFalse();
		assertThat(ThreadProbe.OnRequests.next(on)).isEmpty();
	}

	@Test
	void challengeIsInfrastructureAndAWrongPasswordIsNot() {
		callOnceAsked(on.reset(), "clerk");
		assertThat(on.exchanges(2)).extracting(SecurityTests::kind)
			.containsExactlyInAnyOrder("AuthenticationChallenge true", "SUCCESS false");
		on.reset().post(ECHO, as("nobody"));
		assertThat(kind(on.exchange())).isEqualTo("ErrorStatus false");
		on.reset().post("/ws/ntlm", Stack.SAAJ_11, ECHO, "Authorization: NTLM TlRMTVNTUAABAAAA");
		assertThat(kind(on.exchange())).isEqualTo("AuthenticationChallenge true");
		on.reset().post("/ws/key", Stack.SAAJ_11, ECHO, "X-Api-Key: wrong");
		assertThat(kind(on.exchange())).isEqualTo("ErrorStatus false");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "X-Trace-Id" })
	void challengeCanBeLeftOut(String traceIdHeader) {
		try (App app = start("soaptrace.exclude-infrastructure=true",
				"soaptrace.server.trace-id-header=" + traceIdHeader)) {
			callOnceAsked(app, "clerk");
			assertThat(kind(app.exchangeWithSpanAndTimer())).isEqualTo("SUCCESS false");
			app.reset().post(ECHO, as("nobody"));
			assertThat(kind(app.exchangeWithSpanAndTimer())).isEqualTo("ErrorStatus false");
		}
	}

	private static void callOnceAsked(App app, String user) {
		HttpClient client = HttpClient.newBuilder()
			.version(HttpClient.Version.HTTP_1_1)
			.authenticator(new Authenticator() {
				@Override
				protected PasswordAuthentication getPasswordAuthentication() {
					return new PasswordAuthentication(user, "open-sesame".toCharArray());
				}
			})
			.build();
		HttpRequest request = HttpRequest.newBuilder(URI.create(app.uri("/ws")))
			.header("Content-Type", "text/xml")
			.POST(HttpRequest.BodyPublishers.ofString(ECHO))
			.build();
		assertThat(client.sendAsync(request, HttpResponse.BodyHandlers.discarding()).join().statusCode())
			.isEqualTo(200);
	}

	private static String kind(SoapExchange exchange) {
		return ((exchange.error() != null) ? exchange.error().type() : exchange.outcome()) + " "
				+ exchange.infrastructure();
	}

	@Test
	void authenticationIsInsideTheExchange() {
		assertThat(on.reset().post(ECHO, as("clerk")).status()).isEqualTo(200);
		SoapExchange exchange = on.exchangeWithSpanAndTimer();
		assertThat(exchange.timestamp()).isBefore(authenticated);
		assertThat(Instant.EPOCH.plusNanos(on.span(exchange.spanId()).getStartEpochNanos())).isBefore(authenticated);
		assertThat(bodyWasRead).isTrue();
	}

	@Test
	void refusalOfWhatIsNoSoapCallIsNoExchange() {
		assertThat(on.reset().get("/ws/shop.wsdl", as("nobody")).status()).isEqualTo(401);
		assertThat(on.post("/orders", Stack.SAAJ_11, ECHO, as("nobody")).status()).isEqualTo(401);
		on.post(ECHO, as("clerk"));
		assertThat(on.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void callersTraceBeatsSecuritysOwnAndIsReturnedOnARefusal() {
		try (App app = start("management.observations.enable.http=false",
				"soaptrace.server.trace-id-header=X-Trace-Id")) {
			for (String user : List.of("clerk", "nobody")) {
				assertThat(app.reset().post(ECHO, as(user), TRACEPARENT).header("X-Trace-Id")).containsExactly(TRACE);
				assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::traceId, SoapExchange::parentSpanId)
					.containsExactly(TRACE, "00f067aa0ba902b7");
				assertThat(ThreadProbe.OnRequests.next(app)).isEmpty();
				assertThat(app.spans()).as("Security's").anyMatch((span) -> !span.getTraceId().equals(TRACE));
			}
		}
	}

	static class Secured {

		@Bean
		UserDetailsService users() {
			return (name) -> {
				authenticated = Instant.now();
				return User.withUsername(name)
					.password("nobody".equals(name) ? "{noop}other" : "{noop}open-sesame")
					.roles(name)
					.build();
			};
		}

		@Bean
		@Order(0)
		SecurityFilterChain others(HttpSecurity http) {
			return http.securityMatcher("/ws/ntlm", "/ws/key")
				.authorizeHttpRequests((requests) -> requests.anyRequest().authenticated())
				.exceptionHandling((handling) -> handling.authenticationEntryPoint((request, response, refusal) -> {
					response.addHeader("WWW-Authenticate",
							request.getRequestURI().endsWith("ntlm") ? "NTLM TlRMTVNTUAACAAAA" : "ApiKey");
					response.setStatus(401);
				}))
				.csrf((csrf) -> csrf.disable())
				.build();
		}

		@Bean
		@Order(1)
		SecurityFilterChain form(HttpSecurity http) {
			return http.securityMatcher("/ws/form")
				.authorizeHttpRequests((requests) -> requests.anyRequest().authenticated())
				.formLogin(Customizer.withDefaults())
				.requestCache((cache) -> cache.disable())
				.csrf((csrf) -> csrf.disable())
				.build();
		}

		@Bean
		SecurityFilterChain basic(HttpSecurity http) {
			return http
				.authorizeHttpRequests(
						(requests) -> requests.requestMatchers("/error").permitAll().anyRequest().hasRole("clerk"))
				.httpBasic(Customizer.withDefaults())
				.csrf((csrf) -> csrf.disable())
				.build();
		}

		@Bean
		FilterRegistrationBean<Filter> watchBody() {
			FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response,
					chain) -> chain.doFilter(new HttpServletRequestWrapper((HttpServletRequest) request) {

						@Override
						public ServletInputStream getInputStream() throws IOException {
							bodyWasRead.set(true);
							return super.getInputStream();
						}

					}, response));
			registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
			return registration;
		}

		@Bean("/mvc")
		SoapMessageDispatcher behindMvc() {
			return new SoapMessageDispatcher();
		}

	}

}
