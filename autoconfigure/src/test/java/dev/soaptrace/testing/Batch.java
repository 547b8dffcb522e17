package dev.soaptrace.testing;

import java.util.List;
import java.util.Map;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.SoapExchange;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The ways in which services say that of the orders they refuse the second.
 */
public enum Batch {

	ITEMS("<r><orderId>A-71</orderId><status>OK</status></r><r><orderId>A-72</orderId><status>E17</status><why>No stock</why></r>"),

	ID_LAST("<r><status>OK</status><orderId>A-71</orderId></r><r><status>2000</status><why>No stock</why><orderId>A-72</orderId></r>"),

	FLAT("<orderId>A-71</orderId><status>OK</status><orderId>A-72</orderId><status>3999</status><why>No stock</why>"),

	PAIRS("<r><p name='orderId' value='A-71'/><p name='status' value='OK'/></r><r><e><key>orderId</key><value>A-72</value></e>"
			+ "<e><key>status</key><value>E17</value></e><e><key>why</key><value>No stock</value></e></r>"),

	JSON("<json>{\"orders\":[{\"orderId\":\"A-71\",\"status\":\"OK\"},{\"orderId\":\"A-72\",\"status\":2303,\"why\":\"No stock\"}]}</json>"),

	ESCAPED("<xml><![CDATA[<o>" + ITEMS.content + "</o>]]></xml>");

	public static final String[] RULES = { "soaptrace.payload.fields.order=orderId",
			"soaptrace.payload.failures.refused.when=status", "soaptrace.payload.failures.refused.is=2000..3999,E*",
			"soaptrace.payload.failures.refused.reason=why" };

	public final String content;

	Batch(String content) {
		this.content = content;
	}

	public static void assertRecorded(SoapExchange exchange) {
		assertThat(exchange.fault()).isEqualTo(new Fault("refused", "No stock"));
		assertThat(exchange.fields()).isEqualTo(Map.of("order", "A-72"));
		assertThat(exchange.fieldValues()).isEqualTo(Map.of("order", List.of("A-71", "A-72")));
	}

}
