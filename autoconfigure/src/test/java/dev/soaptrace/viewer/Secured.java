package dev.soaptrace.viewer;

import java.util.List;

import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.StringUtils;

/**
 * Spring Security as the manual sets it up. It is open outside our endpoints, so that a
 * route which escaped their matcher would show.
 */
class Secured {

	static final String PASSWORD = "test-only";

	static App start(String... properties) {
		return App.server(List.of(Shop.class, Secured.class),
				StringUtils.concatenateStringArrays(properties, new String[] { App.with("security"),
						"soaptrace.messages.capture=all", "soaptrace.messages.allow-runtime-change=true" }));
	}

	@Bean
	UserDetailsService users() {
		return new InMemoryUserDetailsManager(User.withUsername("operator").password(PASSWORD).roles("OPS").build(),
				User.withUsername("guest").password(PASSWORD).roles("GUEST").build());
	}

	/** The default would spend a tenth of a second on every request. */
	@Bean
	@SuppressWarnings("deprecation")
	PasswordEncoder encoder() {
		return NoOpPasswordEncoder.getInstance();
	}

	@Bean
	SecurityFilterChain chain(HttpSecurity http, @Value("${test.csrf:session}") String mode,
			@Value("${test.form:true}") boolean form) {
		if (form) {
			http.formLogin(Customizer.withDefaults());
		}
		return http
			.authorizeHttpRequests((requests) -> requests
				.requestMatchers(EndpointRequest.to("soapviewer", "soaptraces", "soapoperations"))
				.hasRole("OPS")
				.anyRequest()
				.permitAll())
			.httpBasic(Customizer.withDefaults())
			.csrf((csrf) -> {
				csrf.ignoringRequestMatchers("/ws");
				if ("cookie".equals(mode)) {
					csrf.spa();
				}
				if ("exempt".equals(mode)) {
					csrf.ignoringRequestMatchers(EndpointRequest.to("soaptraces"));
				}
			})
			.build();
	}

}
