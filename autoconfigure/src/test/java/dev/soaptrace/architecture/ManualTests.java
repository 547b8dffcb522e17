package dev.soaptrace.architecture;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.soaptrace.internal.capture.text.BodyText;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.masking.Maskers;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.settings.DestinationProperties;
import dev.soaptrace.internal.settings.FailureProperties;
import dev.soaptrace.internal.settings.FieldProperties;
import dev.soaptrace.internal.settings.MaskingProperties;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import dev.soaptrace.testing.Soap;
import io.micrometer.common.docs.KeyName;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.ws.soap.SoapVersion;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Keeps the manual's tables in step with the code.
 */
class ManualTests {

	static final Path DOCS = Path.of("..", "docs");

	static List<List<String>> rows(String page, String heading) throws IOException {
		return Files.readAllLines(DOCS.resolve(page))
			.stream()
			.dropWhile((line) -> !line.equals(heading))
			.skip(1)
			.takeWhile((line) -> !line.startsWith("#"))
			.filter((line) -> line.startsWith("| `"))
			.map((line) -> Arrays.stream(line.substring(1).split("\\|"))
				.map((cell) -> cell.replace("`", "").strip())
				.toList())
			.toList();
	}

	@Test
	void configurationPageListsEveryPropertyWithItsDefault() throws IOException {
		JsonNode metadata = JsonMapper.shared()
			.readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));
		Map<String, String> defaults = new HashMap<>();
		for (JsonNode property : metadata.get("properties")) {
			String name = property.get("name").asString();
			if (name.startsWith("soaptrace.")) {
				assertThat(property.path("description").asString("")).as(name).isNotBlank();
				JsonNode value = property.path("defaultValue");
				defaults.put(name.substring("soaptrace.".length()),
						value.isArray() ? value.path(0).asString("") : value.asString(""));
			}
		}
		assertThat(rows("configuration.md", "## Properties").stream()
			.collect(Collectors.toMap((row) -> row.get(0), (row) -> row.get(1)))).isEqualTo(defaults);
	}

	@Test
	void configurationPageListsThePropertiesOfDestinationsAndFields() throws IOException {
		for (Map.Entry<String, Class<?>> section : Map
			.<String, Class<?>>of("## A destination", DestinationProperties.class, "## A field", FieldProperties.class,
					"## A failure", FailureProperties.class)
			.entrySet()) {
			assertThat(rows("configuration.md", section.getKey())).extracting((row) -> row.get(0))
				.containsExactlyElementsOf(Arrays.stream(section.getValue().getRecordComponents())
					.map((component) -> DataObjectPropertyName.toDashedForm(component.getName()))
					.toList());
		}
	}

	@Test
	void telemetryPageListsEveryKey() throws Exception {
		Object[] keys = Class.forName("dev.soaptrace.observation.SoapKeyName").getEnumConstants();
		assertThat(Stream
			.concat(rows("telemetry.md", "## Tags").stream(), rows("telemetry.md", "## Span attributes").stream())
			.map((row) -> row.get(0)))
			.containsExactlyInAnyOrderElementsOf(Arrays.stream(keys).map((key) -> ((KeyName) key).asString()).toList());
	}

	@Test
	void maskingPageShowsWhatEachModeMakesOfItsExample() throws IOException {
		List<String> examples = Pattern.compile("(?s)```xml\n(.*?)```")
			.matcher(Files.readString(DOCS.resolve("masking.md")))
			.results()
			.map((match) -> match.group(1))
			.toList();
		assertThat(mask(examples.get(0), MaskingProperties.Mode.STANDARD)).isEqualTo(examples.get(1));
		assertThat(mask(examples.get(0), MaskingProperties.Mode.STRICT, "orderId", "amount/@currency"))
			.isEqualTo(examples.get(2));
	}

	@Test
	void everyRuleOfThePayloadsPageMatchesItsShape() throws IOException {
		List<List<String>> rows = rows("payloads.md", "## Match other shapes");
		assertThat(rows).hasSizeGreaterThan(5);
		for (List<String> row : rows) {
			SoapTraceProperties properties = new Binder(
					ConfigurationPropertySources.from(new YamlPropertySourceLoader().load("page",
							new ByteArrayResource(
									("soaptrace.payload.failures.r: " + row.get(1)).getBytes(StandardCharsets.UTF_8)))))
				.bindOrCreate("soaptrace", SoapTraceProperties.class);
			PayloadRules rules = new PayloadRules(properties.payload(), properties.masking().mode(),
					new Fields(Map.of()), Assertions::fail);
			String xml = row.get(0).replace(" in the SOAP headers", "");
			String envelope = xml.equals(row.get(0)) ? Soap.envelope(xml)
					: Soap.envelope(SoapVersion.SOAP_11, xml, "<a/>");
			assertThat(rules.inReply(Maskers.builtIn(), null).in(BodyText.of(envelope, false)).refusal()).as("%s", row)
				.isNotNull();
		}
	}

	private static String mask(String body, MaskingProperties.Mode mode, String... keep) {
		return Maskers.masker(Map.of("mode", List.of(mode.name()), "keep", List.of(keep)))
			.newExchange()
			.body(body, false)
			.text();
	}

	static Stream<Path> pages() throws IOException {
		try (Stream<Path> files = Files.list(DOCS)) {
			return Stream.concat(Stream.of(DOCS.resolveSibling("README.md"), DOCS.resolveSibling("CONTRIBUTING.md")),
					files.filter((file) -> file.toString().endsWith(".md")).sorted().toList().stream());
		}
	}

	@ParameterizedTest
	@MethodSource("pages")
	void linksLeadSomewhere(Path page) throws IOException {
		for (MatchResult link : Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)")
			.matcher(Files.readString(page))
			.results()
			.toList()) {
			Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
			assertThat(target).exists();
			if (!link.group(2).isEmpty()) {
				assertThat(Files.readAllLines(target)
					.stream()
					.filter((line) -> line.startsWith("#"))
					.map((heading) -> heading.toLowerCase(Locale.ROOT)
						.replaceAll("[^\\w -]", "")
						.strip()
						.replace(' ', '-')))
					.contains(link.group(2));
			}
		}
	}

	@Test
	void supportPageNamesOnlyTestsThatExist() throws IOException {
		List<String> named = Pattern.compile("`(\\w+Tests)`")
			.matcher(Files.readString(DOCS.resolve("support.md")))
			.results()
			.map((match) -> match.group(1) + ".java")
			.toList();
		List<String> present = new ArrayList<>();
		for (String folder : List.of("src/test", "../starter/src")) {
			try (Stream<Path> files = Files.walk(Path.of(folder))) {
				files.forEach((file) -> present.add(file.getFileName().toString()));
			}
		}
		assertThat(named).isNotEmpty().isSubsetOf(present);
	}

}
