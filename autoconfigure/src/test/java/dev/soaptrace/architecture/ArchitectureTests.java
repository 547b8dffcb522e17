package dev.soaptrace.architecture;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapInspector;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

import org.springframework.core.io.ClassPathResource;

import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	static final JavaClasses classes = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests())
		.importPackages("dev.soaptrace");

	@Test
	void packagesHaveNoCycles() {
		SlicesRuleDefinition.slices().matching("dev.soaptrace.(**)").should().beFreeOfCycles().check(classes);
	}

	@Test
	void exchangeModelDependsOnNothing() {
		ArchRuleDefinition.classes()
			.that()
			.resideInAPackage("dev.soaptrace.exchange")
			.should()
			.onlyDependOnClassesThat()
			.resideInAnyPackage("dev.soaptrace.exchange", "java..", "org.jspecify..")
			.check(classes);
	}

	@Test
	void nothingDependsOnTheAutoConfiguration() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackage("dev.soaptrace.autoconfigure")
			.should()
			.dependOnClassesThat()
			.resideInAPackage("dev.soaptrace.autoconfigure")
			.check(classes);
	}

	@Test
	void channelsDoNotKnowWhereExchangesGo() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAnyPackage("..internal.call", "..internal.recording", "..internal.springws..")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("..internal.history", "..internal.output", "..internal.actuator")
			.check(classes);
	}

	/**
	 * The exceptions are the wiring, and the API that has had Spring WS's types from the
	 * start.
	 */
	@Test
	void onlyItsOwnPackageKnowsSpringWs() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackage("..internal.springws..")
			.and()
			.haveNameNotMatching(
					"dev.soaptrace.(autoconfigure.(SpringWsConfiguration|SoapTrace(Client|Server)AutoConfiguration)|client.SoapTrace|headers.HeaderScope|inspection.SoapCall)(\\$.*)?")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("..internal.springws..", "org.springframework.ws..", "org.springframework.xml..",
					"org.apache.axiom..", "jakarta.xml.soap..", "jakarta.jms..")
			.check(classes);
	}

	@Test
	void inspectorsStayWithSpringWs() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAPackage("..internal..")
			.and()
			.resideOutsideOfPackage("..internal.springws..")
			.should()
			.dependOnClassesThat()
			.belongToAnyOf(SoapInspector.class, SoapCall.class)
			.check(classes);
	}

	@Test
	void noTwoClassesHaveOneName() {
		assertThat(classes.stream()
			.filter(JavaClass::isTopLevelClass)
			.map(JavaClass::getSimpleName)
			.filter((name) -> !name.equals("package-info"))).doesNotHaveDuplicates();
	}

	@Test
	void referencesBetweenTheClassesOfTheChannelsAndOfMaskingRunOneWay() {
		SlicesRuleDefinition.slices().assignedFrom(new SliceAssignment() {

			@Override
			public SliceIdentifier getIdentifierOf(JavaClass type) {
				return type.getPackageName().matches(".*internal\\.(call|recording|springws|masking|payload).*")
						? SliceIdentifier.of(type.getName().split("\\$")[0]) : SliceIdentifier.ignore();
			}

			@Override
			public String getDescription() {
				return "source files";
			}

		}).should().beFreeOfCycles().check(classes);
	}

	@Test
	void maskingReadsThenDecidesThenWrites() {
		Architectures.layeredArchitecture()
			.consideringOnlyDependenciesInLayers()
			.layer("names")
			.definedBy("..masking.names")
			.layer("reading")
			.definedBy("..masking.reading")
			.layer("deciding")
			.definedBy("..masking.deciding")
			.layer("writing")
			.definedBy("..masking.writing")
			.whereLayer("names")
			.mayNotAccessAnyLayer()
			.whereLayer("reading")
			.mayOnlyAccessLayers("names")
			.whereLayer("deciding")
			.mayOnlyAccessLayers("names", "reading")
			.whereLayer("writing")
			.mayOnlyAccessLayers("reading", "deciding")
			.check(classes);
	}

	/** The search through beans reads the application's fields, and names none. */
	@Test
	void privateFieldsAreReachedFromOnePlace() {
		ArchRuleDefinition.noClasses()
			.that()
			.haveNameNotMatching(".*\\.(SpringWsInternals|beans\\.(Layouts|Slot))(\\$.*)?")
			.should()
			.dependOnClassesThat()
			.belongToAnyOf(java.lang.reflect.Field.class)
			.check(classes);
	}

	@Test
	void listenersSeeNoUnmaskedMessage() {
		ArchRuleDefinition.noClasses()
			.that()
			.resideInAnyPackage("..internal.history", "..internal.output")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("org.springframework.ws..", "..internal.capture..", "..internal.message")
			.check(classes);
	}

	@Test
	void everyPackageIsNullMarked() {
		assertThat(classes.stream().map(JavaClass::getPackage).distinct())
			.allSatisfy((owner) -> assertThat(owner.isAnnotatedWith(NullMarked.class)).as(owner.getName()).isTrue());
	}

	/**
	 * Whatever is in the file is supported for ever: add to it with care, and never
	 * remove.
	 */
	@Test
	void supportedApiIsTheListedOneAndShowsNothingInternal() throws IOException {
		List<String> api = classes.stream()
			.filter((type) -> !type.getPackageName().contains(".internal") && isExposed(type))
			.<Class<?>>map(JavaClass::reflect)
			.flatMap(ArchitectureTests::signatures)
			.sorted()
			.toList();
		Files.write(Path.of("target", "api.txt"), api);
		assertThat(api).noneMatch((signature) -> signature.contains("internal."))
			.as("the API as built is in target/api.txt")
			.containsExactlyElementsOf(
					new ClassPathResource("api.txt").getContentAsString(StandardCharsets.UTF_8).lines().toList());
	}

	private static boolean isExposed(JavaClass type) {
		return type.getModifiers().contains(JavaModifier.PUBLIC)
				&& type.getEnclosingClass().map(ArchitectureTests::isExposed).orElse(true);
	}

	private static Stream<String> signatures(Class<?> type) {
		Stream<String> members = Stream.<java.lang.reflect.Member[]>of(type.getDeclaredConstructors(),
				type.getDeclaredMethods(), type.getDeclaredFields())
			.flatMap(Arrays::stream)
			.filter((member) -> !member.isSynthetic()
					&& (member.getModifiers()
							& (java.lang.reflect.Modifier.PUBLIC | java.lang.reflect.Modifier.PROTECTED)) != 0
					&& !member.getName().matches("equals|hashCode|toString|values|valueOf"))
			.map((member) -> type.getName() + ": "
					+ member.toString()
						.replace(type.getName() + ".", "")
						.replaceAll("\\b(public |(java|javax|org)\\.([a-z0-9]+\\.)+)", ""));
		return Stream.concat(Stream.of(type.getName()), members).map((line) -> line.replace("dev.soaptrace.", ""));
	}

}
