package dev.soaptrace.installation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.soaptrace.autoconfigure.SoapTraceAutoConfiguration;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

/**
 * Settings as people type them, in each place where they can.
 */
@ExtendWith(OutputCaptureExtension.class)
class TypedSettingsTests {

	@TempDir
	Path folder;

	private final Map<String, Object> variables = new HashMap<>();

	private final Map<String, Object> systemProperties = new HashMap<>();

	private final List<String> files = new ArrayList<>();

	private void write(String name, String content) throws IOException {
		this.files.add(Files.writeString(this.folder.resolve(name), content).toUri().toString());
	}

	private void set(String assignment) {
		String[] parts = assignment.split("=", 2);
		(Character.isUpperCase(assignment.charAt(0)) ? this.variables : this.systemProperties).put(parts[0], parts[1]);
	}

	private SoapTraceProperties start() {
		StandardEnvironment environment = new StandardEnvironment();
		environment.getPropertySources()
			.replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment", this.variables));
		environment.getPropertySources()
			.replace("systemProperties", new MapPropertySource("systemProperties", this.systemProperties));
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
			.web(WebApplicationType.NONE)
			.environment(environment)
			.bannerMode(Banner.Mode.OFF)
			.run("--logging.level.root=warn", "--spring.config.location=" + String.join(",", this.files))) {
			return context.getBean(SoapTraceProperties.class);
		}
	}

	private void assertStops(CapturedOutput output, String... words) {
		assertThatRuntimeException().isThrownBy(this::start);
		assertThat(output.getAll()).contains("APPLICATION FAILED TO START");
		assertThat(output.getAll().substring(output.getAll().indexOf("APPLICATION FAILED TO START"))).contains(words);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			SOAPTRACE_MASKING_ELEMENT=hunter2                    | SOAPTRACE_MASKING_ELEMENTS
			SOAPTRACE_MASKING_ELEMENT_0=hunter2                  | SOAPTRACE_MASKING_ELEMENTS
			SOAPTRACE_MASK_ELEMENTS=hunter2                      | SOAPTRACE_MASKING_ELEMENTS
			SOAP_TRACE_MASKING_MODE=hunter2                      | SOAPTRACE_MASKING_MODE
			SOAPTRACE_MASKING_FIELDS=hunter2                     | soaptrace.masking.elements
			SOAPTRACE_MESSAGE_CAPTURE=hunter2                    | SOAPTRACE_MESSAGES_CAPTURE
			SOAPTRACE_DESTINATIONS_BANK_HEADERS_X_KEY=hunter2    | TRANSPORTHEADERS
			soaptrace.masking.pattern=hunter2                    | soaptrace.masking.patterns
			spring.soaptrace.masking.elements=hunter2            | soaptrace.masking.elements
			""")
	void wrongNameStopsTheStartAndTheRightOneIsShown(String assignment, String right, CapturedOutput output) {
		set(assignment);
		assertStops(output, assignment.split("=")[0], right);
		assertThat(output.getAll()).doesNotContain("hunter2");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			a.yml        | history.jdbc.capacity: 100.000   | as in 100000
			a.yml        | history.jdbc.capacity: 1000.000  | as in 100000
			a.yml        | history.jdbc.capacity: 1.000.000 | as in 100000
			a.yml        | history.jdbc.capacity: 100,000   | as in 100000
			a.yml        | history.jdbc.capacity: 0100000   | YAML reads it as 32768
			a.yml        | history.jdbc.capacity: 1M        | as in 100000
			a.properties | history.jdbc.capacity=100.000    | as in 100000
			a.yml        | history.capacity: 10.000         | as in 100000
			a.yml        | history.jdbc.retention: 6M       | 180d for six months
			a.yml        | history.jdbc.retention: P6M      | 180d for six months
			a.yml        | history.jdbc.retention: 1y       | 180d for six months
			a.yml        | history.jdbc.retention: 1.5      | 180d for six months
			a.yml        | history.jdbc.retention: 030      | YAML reads it as 24
			""")
	void amountThatWouldDeleteMoreThanWasMeantIsRefused(String file, String line, String advice, CapturedOutput output)
			throws IOException {
		write(file, "soaptrace." + line);
		assertStops(output, line.split("[:=]")[0], file, advice);
	}

	@ParameterizedTest
	@CsvSource({ "history.jdbc.retention: 6m, minutes and not months", "history.max-size: 64, Write 64MB" })
	void amountThatMayBeMeantOtherwiseIsWarnedOf(String line, String advice, CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace." + line);
		start();
		assertThat(output.getAll()).containsOnlyOnce(advice);
	}

	@ParameterizedTest
	@CsvSource({ "100000, 90d", "100_000, 90", "1e5, P90D", "'\"100000\" # a 0100.0', PT129600M" })
	void amountThatMeansWhatItSaysPassesInSilence(String capacity, String retention, CapturedOutput output)
			throws IOException {
		write("a.yml", "soaptrace.history.jdbc:\n  capacity: " + capacity + "\n  retention: " + retention);
		assertThat(start().history().jdbc()).extracting("capacity", "retention")
			.containsExactly(100_000L, Duration.ofDays(90));
		assertThat(output.getAll()).doesNotContain("WARN");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			payload.fields.größe: size | größe
			payload.fields: {order id: [a]} | Boot drops characters
			payload.fields: {"[größe]": [a]} | holds only letters
			payload.fields: {order.id: [a]} | without dots
			payload.fields: {orderId: [a], order-id: [b]} | for one name
			payload.fields: {no: [a]} | name in quotes
			payload.fields: {order: } | selector
			payload.fields: {order: {path: a}} | [orderId]
			payload.fields: {order: [id, no]} | Write "no", in quotes
			payload.fields: [orderId] | fields: {order: [orderId]}
			payload.fields: orderId | fields: {order: [orderId]}
			payload.fields: [{order: orderId}] | fields: {order: [orderId]}
			payload.failures: [{when: Ack}] | failures: {declined:
			payload.failures: {when: Ack} | failures: {declined:
			payload.failures: {r: [{when: Ack}]} | failures: {declined:
			payload.failures: {r: } | when: Error
			payload.failures: {zurück: {when: a}} | zurück
			payload.failures.r: {when: [a, b]} | one selector
			payload.failures.r: {when: On} | Write "On", in quotes
			payload.failures.r: {when: a, is: ""} | Write [""]
			payload.failures.r: {when: a, is-not: } | Write [""]
			payload.failures.r: {when: a, is: [5, 051]} | YAML reads 051 as '41'
			payload.failures.r: {when: a, is: 051} | YAML reads 051 as '41'
			payload.failures.r: {when: a, is: [12:30]} | Write "12:30", in quotes
			payload.failures.r: {when: a, is: [1E5]} | Write "1E5", in quotes
			payload.failures.r: {when: a, is-not: [null]} | Write "null", in quotes
			payload.failures.r: {when: a, is: [">=500"]} | such as 2000..3999
			payload.failures.r: {when: a, is: [500..]} | such as 2000..3999
			payload.failures.r: {when: a, is: [9..1]} | as in 1..9
			payload.failures.r: {when: a, operations: ["urn:shop/Pay"]} | such as GetOrder
			masking.keys: [//ssn] | masking.elements
			masking.keys: [$.ssn] | such as ssn
			""")
	void ruleThatCannotWorkIsRefusedWithTheRightForm(String line, String advice, CapturedOutput output)
			throws IOException {
		write("a.yml", "soaptrace." + line);
		assertStops(output, "'soaptrace." + line.split("[.:]")[0], advice);
	}

	@ParameterizedTest
	@CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
			payload.failures.r: {when: a, is: ["E.*"]}              ; only a * is a wildcard
			payload.failures.r: {when: a, is: [1-99]}               ; Write 1..99
			payload.failures.r: {when: a, is: "[Failure]"}          ; write a list as A,B
			payload.failures.r: {when: a, is: [E100..E199]}         ; a range like 2000..3999
			payload.failures.r: {when: a, is: [5xx]}                ; a range like 2000..3999
			payload.failures.r: {when: a, is: [FAILED|ERROR]}       ; several values as a list
			server.fields.größe: {transport-header: X-Size}         ; Boot drops characters
			masking.keys: [Customer/ssn]                            ; A key is no path
			""")
	void ruleThatMayNotWorkIsWarnedOf(String line, String advice, CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace." + line);
		start();
		assertThat(output.getAll()).containsOnlyOnce(advice);
	}

	@Test
	void rulesThatMeanWhatTheySayPassInSilence(CapturedOutput output) throws IOException {
		write("a.yml", """
				soaptrace.payload:
				  fields: {orderId: orderId, order_no: [a, "no"], 7: [b]}
				  failures:
				    404: {when: a, is: [00, No, 1.50, "051", "", 2000..3999, 2000-3999, E*, 100%], operations: []}
				    "[card declined]": {when: a, is: []}
				    Late:
				      when: a
				      is: ""
				      is-not: 0, 1 # [051]
				""");
		set("SOAPTRACE_PAYLOAD_FIELDS_ORDERID=other");
		assertThat(start().payload().failures()).containsOnlyKeys("404", "card declined", "Late");
		assertThat(output.getAll()).doesNotContain("WARN");
	}

	@Test
	void emptyVariableDoesNotShortenTheRetention(CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace.history: {store: jdbc, jdbc.url: 'jdbc:h2:mem:typed', jdbc.retention: 90d}");
		set("SOAPTRACE_HISTORY_JDBC_RETENTION=");
		assertStops(output, "SOAPTRACE_HISTORY_JDBC_RETENTION", "it is empty");
	}

	@Test
	void wrongNameInAFileGetsTheSameAdvice(CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace.masking.element: [iban]");
		assertStops(output, "a.yml", "Did you mean 'soaptrace.masking.elements'?");
	}

	@Test
	void rightNamesAndThoseOfOthersPassInSilence(CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace.file.path: ${SOAPTRACE_FILE_PAT:}\nsoaptrace.masking.keys: [a]");
		Stream
			.of("SOAPTRACE_PORT=tcp://10.0.0.1:80", "SOAPTRACE_SERVER_PORT=80",
					"SOAPTRACE_MASKING_SERVICE_HOST=10.0.0.1", "SOAPTRACE_PORT_80_TCP_ADDR=10.0.0.1",
					"SOAPTRACE_MASKING_ELEMENTS_0=a", "SOAPTRACE_MASKING_ELEMENTS_1=b",
					"SOAPTRACE_MESSAGES_MAX_SIZE=1KB", "SOAPTRACE_HISTORY_MAXSIZE=1MB", "SOAPTRACE_MASKING_KEYS=b",
					"soaptrace.masking.keys=c", "soaptrace.messages.allowRuntimeChange=true",
					"SOAPTRACE_FILE_PAT=" + this.folder.resolve("out"), "LOGGING_LEVEL_DEV_SOAPTRACE=warn")
			.forEach(this::set);
		assertThat(start().masking().elements()).containsExactly("a", "b");
		assertThat(output.getAll()).doesNotContain("WARN");
	}

	@Test
	void otherNameUnderOurPrefixIsWarnedOf(CapturedOutput output) {
		set("SOAPTRACE_VERSION=0.2.0");
		start();
		assertThat(output.getAll())
			.containsOnlyOnce("'SOAPTRACE_VERSION' in systemEnvironment is no property of soaptrace");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a.properties | soaptrace.masking.patterns[0]=\\b\\d{16}\\b     | true
			a.properties | soaptrace.masking.patterns=K\\-\\S+             | true
			a.yml        | soaptrace.masking.patterns: ["\\bK-[0-9]+\\b"]  | true
			a.properties | soaptrace.masking.patterns[0]=\\\\b\\\\d{16}    | false
			a.yml        | soaptrace.masking.patterns: ['\\d{16}', 'K-[0-9]+'] | false
			""")
	void patternThatLostItsBackslashesIsWarnedOf(String file, String content, boolean lost, CapturedOutput output)
			throws IOException {
		write(file, content);
		start();
		assertThat(output.getAll().contains("lost its backslashes")).isEqualTo(lost);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			SOAPTRACE_MASKING_MODE=              | is empty, and so switches off
			SOAPTRACE_MASKING_ELEMENTS=          | is empty, and so switches off
			SOAPTRACE_MASKING_KEYS=ssn;born      | several keys
			SOAPTRACE_MASKING_PATTERNS='[0-9]+'  | part of the pattern
			SOAPTRACE_MASKING_ATTRIBUTES=false,  | booleans
			""")
	void otherRuleThatMayMaskNothingIsWarnedOf(String assignment, String warning, CapturedOutput output)
			throws IOException {
		write("a.yml", "soaptrace.masking: {mode: strict, elements: [born]}");
		set(assignment);
		start();
		assertThat(output.getAll()).containsOnlyOnce(warning).contains(assignment.split("=")[0]);
	}

	@Test
	void scalarIsSplitOnlyOutsideBrackets() throws IOException {
		write("a.yml", "soaptrace.masking.patterns: '\\b\\d{13,19}\\b'");
		assertThat(start().masking().patterns()).containsExactly("\\b\\d{13,19}\\b");
		set("SOAPTRACE_MASKING_PATTERNS=a{1,2}[, ], \\(b");
		assertThat(start().masking().patterns()).containsExactly("a{1,2}[, ]", "\\(b");
	}

	@Test
	void badEntryIsNamedWithItsOwnSource(CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace.masking.elements: [good, sound]");
		set("SOAPTRACE_MASKING_ELEMENTS=born,*name");
		assertStops(output, "'*name'", "SOAPTRACE_MASKING_ELEMENTS", "Parent/name");
		assertThat(output.getAll()).doesNotContain("sound", "a.yml");
	}

	@Test
	void headerFromTheEnvironmentHasHyphensAndReplacesThatOfAFile() throws IOException {
		write("a.yml",
				"soaptrace.destinations.bank: {uri: 'https://bank.example', transport-headers: {X-API-Key: old, x.dotted: stays}}");
		set("SOAPTRACE_DESTINATIONS_BANK_TRANSPORTHEADERS_X_API_KEY=new");
		assertThat(start().destinations().get("bank").transportHeaders().entrySet())
			.containsExactlyInAnyOrder(Map.entry("X-Api-Key", "new"), Map.entry("x.dotted", "stays"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			messages.capture: off     | capture=NONE
			messages.capture: "no"    | capture=NONE
			messages.capture:         | capture=NONE
			messages.capture: ALL     | capture=ALL
			logging.level: none       | level=OFF
			messages.max-size: 8kb    | maxSize=8192B
			messages.max-size: 8 KiB  | maxSize=8192B
			messages.max-size:        | maxSize=16384B
			history.capacity:         | capacity=500
			masking:                  | mode=STANDARD
			masking.elements:         | elements=[]
			masking.mode: Strict      | mode=STRICT
			""")
	void valueWithOneMeaningIsTakenAsMeant(String line, String bound) throws IOException {
		write("a.yml", "soaptrace:\n  " + line);
		assertThat(start().toString()).contains(bound);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			messages.capture: true   | [none, failures, all]
			masking: strict          | soaptrace.masking.mode
			masking.mode: off        | [standard, strict]
			messages.max-size: 1.5MB | 16KB
			masking.keep: [a b]      | Parent/@attribute
			""")
	void anyOtherValueIsShownTheRightForm(String line, String form, CapturedOutput output) throws IOException {
		write("a.yml", "soaptrace:\n  " + line);
		assertStops(output, line.split(":")[0], form, "a.yml");
	}

	@ImportAutoConfiguration({ SoapTraceAutoConfiguration.class })
	static class Application {

	}

}
