package dev.soaptrace.internal.headers;

import java.net.URI;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class UriPatternTests {

	@ParameterizedTest
	@CsvSource(textBlock = """
			https://bank.example,         https://bank.example/any/path?q=1,        true
			https://bank.example/**,      https://BANK.example:443,                 true
			https://bank.example/**,      https://me:pw@bank.example/ws,            true
			https://bank.example/**,      https://bank.example.other.test/ws,       false
			https://bank.example/**,      https://bank.example@other.test/ws,       false
			https://bank.example/**,      https://other.test/https://bank.example/, false
			https://bank.example/**,      https://other.test#@bank.example,         false
			https://bank.example/**,      http://bank.example/ws,                   false
			https://bank.example/**,      https://bank.example:8443/ws,             false
			https://bank.example:*/ws,    https://bank.example:8443/ws,             true
			https://bank.example/ws/**,   https://bank.example/ws,                  true
			https://bank.example/ws/**,   https://bank.example/wsx,                 false
			https://bank.example/ws/**,   https://bank.example/ws/../admin,         false
			https://bank.example/ws/**,   https://bank.example/ws/%2e%2e/admin,     false
			http://my_host:8080/**,       http://my_host:8080/ws,                   true
			http://[::1]:8080/**,         http://[::1]:8080/ws,                     true
			http://[::1]/**,              http://[::1]:8080/ws,                     false
			jms:orders,                   jms:orders?deliveryMode=PERSISTENT,       true
			jms:orders,                   jms:orders.other,                         false
			jms:orders.*,                 jms:orders.other,                         true
			jms:/queue/*,                 jms:/queue/orders?priority=1,             true
			jms:/queue/*,                 jms:/topic/orders,                        false
			mailto:ws@bank.example,       mailto:ws@bank.example.other.test,        false
			""")
	void matchesParsedPartsOnly(String pattern, URI uri, boolean matches) {
		assertThat(UriPattern.parse(pattern).matches(uri)).isEqualTo(matches);
	}

}
