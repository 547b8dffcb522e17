package dev.soaptrace.jaxws;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class LayersTests {

	static final JavaClasses classes = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests())
		.importPackages("dev.soaptrace.jaxws", "dev.soaptrace.internal.jaxws");

	/**
	 * An application may have either stack, or none.
	 */
	@ParameterizedTest
	@CsvSource({ "..jaxws.cxf, org.apache.cxf..", "..jaxws.metro, com.sun.xml.ws..",
			"nowhere, org.springframework.ws.." })
	void onlyItsOwnPackageKnowsAStack(String own, String stack) {
		ArchRuleDefinition.noClasses()
			.that()
			.resideOutsideOfPackage(own)
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage(own, stack)
			.check(classes);
	}

	@Test
	void onlyTheAutoConfigurationIsSupportedApi() {
		assertThat(classes.stream()
			.filter((type) -> !type.getPackageName().contains(".internal")
					&& type.getModifiers().contains(JavaModifier.PUBLIC)))
			.extracting(JavaClass::getName)
			.containsExactly("dev.soaptrace.jaxws.SoapTraceJaxWsAutoConfiguration");
	}

}
