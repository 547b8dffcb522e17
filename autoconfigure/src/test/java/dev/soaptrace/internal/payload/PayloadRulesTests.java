package dev.soaptrace.internal.payload;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import dev.soaptrace.internal.springws.message.SpringMessage;
import dev.soaptrace.masking.MaskingRule;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.ws.soap.saaj.SaajSoapMessage;

import static org.assertj.core.api.Assertions.assertThat;

class PayloadRulesTests {

	private static final String FAR = "<item>oak</item>".repeat(100);

	private final List<MaskingRule> beans = new ArrayList<>();

	private final List<String> warnings = new ArrayList<>();

	/** Binds YAML as Boot does, and searches a reply of the operation Pay. */
	private Result search(String yaml, String content) throws IOException {
		SoapTraceProperties properties = new Binder(ConfigurationPropertySources.from(new YamlPropertySourceLoader()
			.load("test", new ByteArrayResource(("soaptrace: {" + yaml + "}").getBytes(StandardCharsets.UTF_8)))))
			.bindOrCreate("soaptrace", SoapTraceProperties.class);
		PayloadRules rules = new PayloadRules(properties.payload(), properties.masking().mode(), new Fields(Map.of()),
				this.warnings::add);
		Masker masker = new Masker(properties.masking(), this.beans, rules.fieldSelectors());
		// What follows END stands beside the payload, as the targets of references do.
		String[] parts = content.split("END");
		String envelope = Soap.envelope(Soap.payload("Done", parts[0]) + ((parts.length > 1) ? parts[1] : ""));
		Found found = rules.inReply(masker.newExchange(), new QName("Pay"))
			.in(new SpringMessage(new SaajSoapMessage(saaj(envelope))));
		found.mask(masker.newExchange());
		return new Result(
				rules.valuesIn(Found.NOTHING, found, null, UnaryOperator.identity())
					.stream()
					.map(FieldValues::chosen)
					.findFirst()
					.orElse(null),
				(found.refusal() != null) ? found.refusal().code() + ": " + found.reason() : "none",
				masker.newExchange().body(envelope, false).text());
	}

	private static jakarta.xml.soap.SOAPMessage saaj(String envelope) throws IOException {
		return ((SaajSoapMessage) Stack.SAAJ_11.factory()
			.createWebServiceMessage(new ByteArrayInputStream(envelope.getBytes(StandardCharsets.UTF_8))))
			.getSaajMessage();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
													when: Error                            | <Error>Late</Error>                          | r: Late
													when: '@status'                        | <a><b status="KO"/></a>                      | r: KO
									when: Error                            | <d> <![CDATA[<Error>Late</Error>]]></d>      | r: Late
									when: Error                            | <Error> </Error>                             | none
													when: Errors                           | <Errors><a>1</a><b>Late</b></Errors><c>x</c> | r: 1 Late
													when: Errors                           | <Errors><Error code="5"/></Errors>           | r: null
													when: Errors, reason: Error/@code      | <Errors><Error code="5"/></Errors>           | r: 5
													when: Result/@status, is: [KO]         | <Result status=" ko"/>                       | r: ko
													when: Ack, is: [Failure], reason: Text | <Ack>Failure</Ack>                           | r: Failure
													when: Ack, is: [Failure]               | <Ack>PartialFailure</Ack>                    | none
													when: Ack, is-not: [Success, Warning]  | <Ack>WARNING</Ack>                           | none
													when: Ack, is-not: [Success, Warning]  | <Ack>Later</Ack>                             | r: Later
													when: Ack, is-not: [Success, Warning]  | <Other/>                                     | none
													when: Ack, is-not: [Success]           | <Ack/>                                       | r: null
													when: Ack, is-not: [Success, ""]       | <Ack/>                                       | none
													when: Code, is-not: [00]               | <Code>00</Code>                              | none
													when: Code, is-not: [00]               | <Code>05</Code>                              | r: 05
													when: Approved, is: [No]               | <Approved>NO</Approved>                      | r: NO
													when: Error, operations: ["Pa*"]       | <Error>Late</Error>                          | r: Late
													when: Error, operations: [Quote]       | <Error>Late</Error>                          | none
													when: S, is: [KO], reason: T           | <i><T>a</T><S>OK</S></i><i><T>b</T><S>KO</S></i><i><T>c</T></i> | r: b
													when: S, is: [KO], reason: T           | <i><S>OK</S><T>a</T></i><i><S>KO</S><T>b</T></i> | r: b
													when: S, is: [KO], reason: T           | <i><S>OK</S><T>Booked</T></i><i><S>KO</S></i> | r: KO
							when: i/@s, is: [KO], reason: T        | <i s="OK"><T>Booked</T></i><i s="KO"/>       | r: KO
							when: status, is-not: [OK]             | <Status><status>OK</status></Status>         | none
							when: E                                | <E><c xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="T" i:nil="1"/></E> | none
							when: code, is-not: [0]                | <code href="#1"/>END<m id="1">0</m>          | none
							when: code, is-not: [0]                | <code href="#lost"/>                         | none
							when: r/code, is: [5], reason: r/text  | <r href="#0"/>END<m id="0"><code href="#1"/><text>Late</text></m><m id="1">5</m> | r: Late
							when: Error                            | <b:Error xmlns:b="urn:b" b:ref="line-3"><m>No funds</m></b:Error> | r: No funds
					when: Status, is-not: [OK]             | <Status>&lt;error></Status>                  | r: <error>
					when: Errors                           | <Errors><Error/></Errors>                    | none
											when: Error                            | <Error>No funds. <br/>Call us</Error>        | r: No funds. Call us
											when: Error                            | <Error>&lt;n/> must be positive</Error>      | r: <n/> must be positive
											when: Error                            | <Error>hunter2secret is wrong</Error>FAR<u>https://bob:hunter2secret@h/</u> | r: *** is wrong
											when: Errors                           | <Errors><t>Wrong</t><pin>42</pin></Errors>   | r: Wrong ***
													""")
	void failureRuleMeansWhatItSays(String rule, String content, String expected) throws IOException {
		assertThat(search("payload.failures.r: {" + rule + "}", content.replace("FAR", FAR)).refusal())
			.isEqualTo(expected);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
									ref       |                        | <token><![CDATA[<t><ref>Zq9x77</ref></t>]]></token>         | ***
					ref       |                        | <pin>&lt;t>&amp;lt;ref>Zq9x77&amp;lt;/ref>&lt;/t></pin>     | ***
					ref       |                        | <d>&lt;ref>a&amp;amp;b pin=4711&lt;/ref></d>                | a&b pin=***
					ref       |                        | <!-- <pin>hunter2secret</pin> --><ref>x-hunter2secret</ref> | x-***
					word      |                        | <login><word>VI<br/>P</word></login>                        | ***
					Name      | elements: [Customer/Name] | <Customer href="#a"/>END<m id="a"><Name>Ada</Name></m>   | ***
					street    | elements: [Customer]   | <Customer href="#0"/>END<m id="0"><a href="#1"/></m><m id="1"><street>Elm</street></m> | ***
					password  |                        | <password>x1</password>                                     | ***
									ref       |                        | <ref>4007000000027</ref>                                    | ***0027
									value     |                        | <e><key>password</key><value>x1</value></e>                 | ***
									string    |                        | <e><key>pin</key><value><string>x1</string></value></e>     | ***
									p         |                        | <p name="password">x1</p>                                   | ***
									nr        |                        | <pan>4007000000027</pan><a>FAR</a><nr>846</nr>              | ***
									ref       |                        | <password>hunter2secret</password>FAR<ref>hunter2secret</ref> | ***
									ref       |                        | <ref>see hunter2secret</ref>FAR<l password="hunter2secret"/> | see ***
									order     |                        | <order href="#1"/>END<m id="1">4711</m>                     | 4711
							order     |                        | <order xmlns:c="http://www.w3.org/2003/05/soap-encoding" c:ref="a"/><m id="a">4711</m> | 4711
							pin       |                        | <pin href="#1"/>FAR END<m id="1">42</m>                     | ***
							order     |                        | <order href="#1"/>FAR<pin href="#1"/>FAR END<m id="1">42</m> | ***
							name      | elements: [Customer]   | <Customer href="#0"/>FAR END<m id="0"><name>Ada</name></m>  | ***
							ref       |                        | <ref>password=hunter2secret</ref>                           | password=***
									name      | elements: [Customer]   | <Customer><name>Ada</name></Customer>                       | ***
									name      | elements: [Customer]   | <d>&lt;Customer>&lt;name>Ada&lt;/name>&lt;/Customer></d>    | ***
									c/@nr     | attributes: [nr]       | <c nr="17"/>                                                | ***
									ref       | patterns: ['K-\\d+']   | <ref>for K-17</ref>                                         | for ***
									ref       | keep: [ref]            | <ref>4007000000027</ref>                                    | 4007000000027
									ref       |                        | <ref>a &lt; "b" &amp;amp; c</ref>                           | a < "b" &amp; c
									ref       | mode: strict           | <ref>4711</ref>                                             | 4711
									password  | mode: strict           | <password>x1</password>                                     | ***
									""")
	void fieldIsMaskedAsItIsInItsMessage(String selector, String masking, String content, String expected)
			throws IOException {
		assertThat(search("payload.fields.f: ['" + selector + "']" + ((masking != null) ? ", masking." + masking : ""),
				content.replace("FAR", FAR))
			.field()).isEqualTo(expected);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
							when: status, is-not: [OK]           | <item><key>status</key><value>FAILED</value></item> | r: FAILED
							when: status, is-not: [OK]           | <item><value>FAILED</value><name>Status</name></item> | r: FAILED
							when: status, is-not: [OK]           | <key>a</key><value>1</value><key>status</key><value>OK</value> | none
							when: status, is-not: [OK]           | <p name="status">FAILED</p> | r: FAILED
							when: status, is-not: [OK]           | <p name="status" value="OK"/> | none
							when: status, is-not: [OK]           | <p name="status" value="KO"/> | r: KO
							when: status, is-not: [OK]           | <p><name>status</name><text>Went well</text><value>OK</value></p> | none
							when: status, is-not: [OK]           | <member><name>status</name><value><string>KO</string></value></member> | r: KO
							when: status, is-not: [OK]           | <e><key>status</key><value href="#1"/></e>END<m id="1">KO</m> | r: KO
							when: status, is-not: [OK]           | <e><key>order.status</key><value>KO</value></e> | r: KO
							when: status, is-not: [OK]           | FAR<d>&lt;e>&lt;key>status&lt;/key>&lt;value>KO&lt;/value>&lt;/e></d> | r: KO
							when: status, is-not: [OK]           | <e><key>status</key><value>KO</value></e><status>OK</status> | none
							when: status, is-not: [OK]           | <d>{"status":"KO"}</d>FAR<status>OK</status> | none
							when: status, is-not: [OK]           | <d>{"a":"&lt;status>KO&lt;/status>"}</d><status>OK</status> | none
							when: status, is-not: [OK]           | <note>status: late, status=KO, "status": "KO"</note> | none
							when: b/status, is: [KO]             | <a><e><key>status</key><value>KO</value></e></a> | none
							when: a/status, is: [KO]             | <a><e><key>status</key><value>KO</value></e></a> | r: KO
							when: success, is: [false]           | <Result>{"success":false}</Result> | r: false
					when: status, is-not: [OK]           | <column name="Status"/> | none
					when: status, is-not: [OK]           | <e><key>status</key><value/></e> | r: null
					when: Error                          | <x:element xmlns:x="http://www.w3.org/2001/XMLSchema" name="Error"><x:any id="a"/></x:element> | none
					when: status, is-not: [OK]           | <Attribute Name="Status"><Type>text</Type><Value>KO</Value></Attribute> | r: KO
					when: status, is-not: [OK]           | <Column name="Status"><Type>text</Type></Column> | none
					when: status, is-not: [OK]           | <p name="status">OK</p><p name="marital.status">single</p> | none
					when: c, is: [100-2001]              | <c>200</c> | none
					when: S, is: [KO], reason: T         | <i><S href="#0"/><T>a</T></i><i><S href="#1"/><T>b</T></i>END<m id="1">KO</m><m id="0">OK</m> | r: b
							when: success, is: [false]           | <Result>{ "success" : true }</Result> | none
							when: success, is: [false]           | <Result json='{"success":false}'/> | r: false
							when: success, is: [false]           | <Result>{"body":"{\\"success\\":false}"}</Result> | r: false
							when: ok, is: [0], reason: why       | <R>{"ok":0,"why":"Say \\"no\\" to 5%20 \\u00e9"}</R> | r: Say "no" to 5%20 é
							when: R/data/code, is: [7]           | <R>{"code":1,"data":{"code":7}}</R> | r: 7
							when: lines/code, is: [7]            | <R>{"lines":[{"code":1},{"code":7}]}</R> | r: 7
							when: codes, is: [7]                 | <R>{"codes":[1, 7]}</R> | r: 1 7
							when: error                          | <R>{"error":null,"a":1}</R> | none
							when: error, is-not: [0]             | <R>{"error":null}</R> | none
							when: error                          | <R>{"error":"null"}</R> | r: null
							when: error                          | <R>{"error":{ },"b":{"c":1}}</R> | none
							when: errors                         | <R>{"errors":[],"b":{"c":1}}</R> | none
							when: error                          | <R>{"error":{"code":5,"text":"Late","pin":42},"b":1}</R> | r: 5 Late ***
							when: errors                         | <R>{"errors":[{"text":"Late"}],"b":{"c":1}}</R> | r: Late
							when: command/@xsi:type, is: [Error] | <command type="a" XSI xsi:type="Error"/> | r: Error
							when: command/@xsi:type, is: [Error] | <command type="Error"/> | none
							when: command/@xsi:type, is: [Error] | <command XSI xmlns:n="urn:n" xsi:type="n:Error"/> | r: n:Error
							when: command/@type, is: [Error]     | <command XSI xsi:type="Error" type="a"/> | none
							when: c, is: [2000..3999]            | <c>2000</c> | r: 2000
							when: c, is: [2000..3999]            | <c> 03999 </c> | r: 03999
							when: c, is: [2000..3999]            | <c>1999</c><c>4000</c><c>2500.5</c><c>x2500</c><c/> | none
							when: c, is: [2000-3999]             | <c>2303</c> | r: 2303
							when: c, is: [12-03]                 | <c>7</c><c>12-03</c> | r: 12-03
							when: c, is-not: [-5..-1, 0]         | <c>-5</c><c>0</c><c>1</c> | r: 1
							when: c, is: ["E*"]                  | <c>WE</c><c>e17</c> | r: e17
							when: c, is: ["*no*funds"]           | <c>no funds left</c><c>Has no more funds</c> | r: Has no more funds
							when: c, is: ["ab*ba"]               | <c>aba</c> | none
							when: Error, operations: [pay]       | <Error>Late</Error> | r: Late
							when: S, is: [KO], reason: T         | <T>a</T><S>OK</S><T>b</T><S>KO</S><T>c</T><S>OK</S> | r: b
							""")
	void failureRuleFollowsPairsJsonTypesRangesAndPatterns(String rule, String content, String expected)
			throws IOException {
		failureRuleMeansWhatItSays(rule,
				content.replace("XSI", "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"), expected);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
							pin  |                      | <e><key>pin</key><value>4829</value></e> | ***
							pin  |                      | <d>{"pin":4829}</d> | ***
							pins | keys: [pins]         | <d>{"pins":["4829","77"]}</d> | ***
							ref  |                      | <token>{"ref":"Zq9x77"}</token> | ***
							ref  | elements: [Customer] | <d>{"Customer":{"ref":"Zq9x77"}}</d> | ***
					ref  | elements: [Customer] | <d>{"Customer":[{"ref":"Zq9x77"}]}</d> | ***
							ref  |                      | <d>{"ref":"x-hunter\\u0032secret"}</d><password>hunter2secret</password> | x-***
							ref  |                      | <d>{"ref":[4007000000027]}</d> | ***0027
							ref  | elements: [Customer] | <Customer><p name="ref" value="7"/></Customer> | ***
							ref  | mode: strict         | <d>{"ref":"4711"}</d> | 4711
							""")
	void fieldOfAPairOrOfJsonIsMaskedAsItIsThere(String selector, String masking, String content, String expected)
			throws IOException {
		fieldIsMaskedAsItIsInItsMessage(selector, masking, content, expected);
	}

	@Test
	void targetOfAReferenceIsMaskedByTheNameThatRefersToIt() throws IOException {
		assertThat(search("", """
				<pin href="#a"/><amount href="#b"/><e><key>password</key><value href="#c"/></e>END\
				<m id="a">42</m><m id="b">17</m><m id="c">x1</m>""").body())
			.contains("<m id=\"a\">***</m><m id=\"b\">17</m><m id=\"c\">***</m>");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					elements: [Customer/Name]       | <Customer href="#a"/>END<m id="a"><Name>Ada</Name></m>
					elements: [Customer/Name]       | <Shop href="#a"/><Customer href="#a"/>END<m id="a"><Name>Ada</Name></m>
					elements: [Done/Customer/Name]  | <Customer href="#a"/>END<m id="a"><Name>Ada</Name></m>
					elements: [Order/Customer/Name] | <Order href="#o"/>END<m id="a"><Name>Ada</Name></m><m id="o"><Customer href="#a"/></m>
					elements: [Customer/Name]       | <Customer xmlns:c="http://www.w3.org/2003/05/soap-encoding" c:ref="a"/>END<m id="a"><Name>Ada</Name></m>
					attributes: [Customer/name]     | <Customer href="#a"/>END<m id="a" name="Ada"/>
					elements: [Customer]            | <Customer><Who href="#a"/></Customer>END<m id="a"><Is href="#b"/></m><m id="b">Ada</m>
					elements: [Customer]            | <Customer href="#a"/>END<m id="a"><Self href="#a"/><Is href="#b"/></m><m id="b">Ada</m>
					""")
	void selectorHidesThroughReferences(String masking, String content) throws IOException {
		assertThat(search("masking." + masking, "<other>Eve</other>" + content).body()).contains("Eve")
			.doesNotContain("Ada");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			<a><b><ref>4711</ref></b></a>                                             | 4711
			<a><d>&lt;ref>4711&lt;/ref></d></a>                                       | 4711
			<a><password>hunter2secret</password></a>LIST<ref>x-hunter2secret</ref>   | x-***
			<a><b name="pin">hunter2secret</b></a>LIST<ref>x-hunter2secret</ref>      | x-***
			<a><key><s>pin</s></key><value>hunter2</value></a>LIST<ref>x-hunter2</ref> | x-***
			<a><u>https://bob:hunter2@h/</u></a>LIST<ref>x-hunter2</ref>              | x-***
			<a><u>send Bearer hunter2</u></a>LIST<ref>x-hunter2</ref>                 | x-***
			<a><b>4111111111111111</b><c>846</c></a>LIST<ref>846</ref>                | ***
			<Customer><a><b>Lovelace</b></a></Customer>LIST<ref>x-Lovelace</ref>      | x-***
			<a><b>Lovelace</b></a>LIST<ref>x-Lovelace</ref>                           | x-Lovelace
			""")
	void listsThatArePassedOverHideNeitherAFieldNorASecret(String content, String expected) throws IOException {
		String list = "<item no='1'><name>oak</name><size>4</size></item>".repeat(100);
		assertThat(search("masking.elements: [Customer], payload.fields.f: [ref]", list + content.replace("LIST", list))
			.field()).isEqualTo(expected);
	}

	@ParameterizedTest
	@ValueSource(ints = { 0, 1000 })
	void reasonHidesTheSecretBesideItAfterAFloodOfOthers(int padding) throws IOException {
		String users = IntStream.range(1000, 1600)
			.mapToObj((i) -> "<u><password>secret%d</password><s>%s</s><d>secret%1$d is weak</d><p>%s</p></u>"
				.formatted(i, (i == 1590) ? "KO" : "OK", "x".repeat(padding)))
			.collect(Collectors.joining());
		assertThat(search("payload.failures.r: {when: s, is: [KO], reason: d}", users).refusal())
			.isEqualTo("r: *** is weak");
	}

	@Test
	void ruleBeanSeesThePathOfAFieldThatFollowsEscapedXml() throws IOException {
		this.beans.add(new MaskingRule() {

			@Override
			public boolean masksElement(List<QName> path) {
				return path.size() > 1 && path.get(path.size() - 2).getLocalPart().equals("Patient")
						&& path.get(path.size() - 1).getLocalPart().equals("diagnosis");
			}

		});
		assertThat(search("payload.fields.f: [diagnosis]",
				"<Patient><note>&lt;a>x&lt;/a></note><diagnosis>flu</diagnosis></Patient>")
			.field()).isEqualTo("***");
	}

	@Test
	void strictModeKeepsAFieldInTheMessageUnlessItIsASecret() throws IOException {
		assertThat(search("masking.mode: strict, payload.fields.f: [orderId, pin, 'o/@id']",
				"<orderId>4711</orderId><name>Ada</name><pin>1234</pin><o id=\"7\" n=\"8\"/>")
			.body()).contains("<orderId>4711</orderId><name>***</name><pin>***</pin><o id=\"7\" n=\"***\"/>");
	}

	@Test
	void strictModeTakesNoReasonFromChildrenThatNobodyNamed() throws IOException {
		assertThat(search("masking.mode: strict, payload.failures.r.when: Errors", "<Errors><name>Ada</name></Errors>")
			.refusal()).isEqualTo("r: null");
	}

	@Test
	void refusalWhoseSurroundingsAreHugeStands() throws IOException {
		String attributes = IntStream.range(0, 4000).mapToObj((i) -> " n:a" + i + "=''").collect(Collectors.joining());
		assertThat(search("payload.failures.r.when: Error", "<d><![CDATA[<r><a xmlns:n='" + "u".repeat(100_000) + "'"
				+ attributes + "/><Error>No</Error></r>]]></d>")
			.refusal()).isEqualTo("r: No");
	}

	@Test
	void referencesThatWouldTakeQuadraticTimeAreGivenUpWithAWarning() throws IOException {
		search("payload.fields.f: [ref]",
				"<ref href='#1'/>".repeat(8000) + "END<m id='1'> " + "x".repeat(120_000) + "</m>");
		assertThat(this.warnings).singleElement().asString().contains("too complex");
	}

	@Test
	void escapedXmlResolvesNoEntityAndIsBounded() throws IOException {
		assertThat(search("payload.fields.f: [ref]",
				"<d><![CDATA[<!DOCTYPE a [<!ENTITY e \"resolved\">]><a><ref>&e;</ref></a>]]></d>")
			.field()).isNotEqualTo("resolved");
		assertThat(this.warnings).isEmpty();
		assertThat(search("payload.fields.f: [ref]",
				"<d><![CDATA[<a><b>" + "x ".repeat(499_992) + "</b><ref>123456789</ref></a>]]></d>")
			.field()).as("a value that the bound cuts").isNull();
		assertThat(this.warnings).singleElement().asString().contains("1,000,000 characters");
	}

	record Result(String field, String refusal, String body) {

	}

}
