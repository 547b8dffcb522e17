package com.example.shop;

import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class MappingTests extends RunningShop {

	@ParameterizedTest
	@CsvSource(textBlock = """
			operation, Reserve,                     StockEndpoint#reserve
			operation, ByRootElement,               Mappings$Inheriting#byRootElement
			operation, ByName,                      Mappings$Echo
			operation, ByDelegate,                  Mappings$Echo
			action,    urn:shop:soap-action-method, Mappings$Inheriting#bySoapAction
			action,    urn:shop:soap-action-map,    Mappings$Echo
			action,    urn:shop:addressing-method,  Mappings$Inheriting#byAddressingAction
			action,    urn:shop:addressing-map,     Mappings$Echo
			""")
	void eachKindOfMappingDeclaresItsOperations(String key, String value, String endpoint) {
		List<String> declared = this.shop.http()
			.json("/actuator/soapoperations")
			.read("endpoints[0].operations[?(@.%s == '%s')].method".formatted(key, value));
		assertThat(declared).containsExactly("com.example.shop." + endpoint);
	}

	@Test
	void onlyADeclaredOperationBecomesATag() {
		Caller caller = Caller.next();
		assertThat(this.shop.call(caller, Soap.payload("ByDelegate", "tea")).statusCode()).isEqualTo(200);
		assertThat(this.shop.call(caller, Soap.payload("Invented", "tea")).statusCode()).isEqualTo(404);
		otlp.soapSpans(caller.traceId(), 2);
		Eventually.eventually()
			.untilAsserted(() -> assertThat(this.shop.http().get("/actuator/prometheus").body())
				.contains("operation_name=\"ByDelegate\"")
				.doesNotContain("Invented"));
	}

}
