<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>org.springframework.boot</groupId>
		<artifactId>spring-boot-starter-parent</artifactId>
		<version>4.2.0</version>
		<relativePath/>
	</parent>

	<groupId>dev.soaptrace</groupId>
	<artifactId>soaptrace-parent</artifactId>
	<version>0.3.0</version>
	<packaging>pom</packaging>
	<name>soaptrace</name>
	<description>Traces, metrics, masked messages and headers for Spring Web Services and JAX-WS</description>

	<modules>
		<module>autoconfigure</module>
		<module>starter</module>
		<module>starter-jaxws</module>
		<module>sample-app</module>
	</modules>

	<properties>
		<java.version>17</java.version>
		<archunit.version>1.5.1</archunit.version>
		<axiom.version>2.0.0</axiom.version>
		<checkstyle.version>12.3.1</checkstyle.version>
		<cxf.version>4.2.4</cxf.version>
		<!-- The last line that runs on JDK 17. -->
		<error-prone.version>2.42.0</error-prone.version>
		<!-- The last line with an open-source licence. Only tests use it. -->
		<liquibase.version>4.33.0</liquibase.version>
		<metro.version>4.0.3</metro.version>
		<nullaway.version>0.14.4</nullaway.version>
		<spring-javaformat.version>0.0.48</spring-javaformat.version>
		<!-- Only the sample can be run. -->
		<spring-boot.run.skip>true</spring-boot.run.skip>
	</properties>

	<build>
		<plugins>
			<plugin>
				<artifactId>maven-enforcer-plugin</artifactId>
				<executions>
					<execution>
						<goals>
							<goal>enforce</goal>
						</goals>
						<configuration>
							<rules>
								<requireMavenVersion>
									<version>3.8.7</version>
									<message>Install Apache Maven 3.8.7 or later, or set MVNW_REPOURL to the URL of a Maven repository and run ./mvnw.</message>
								</requireMavenVersion>
								<requireJavaVersion>
									<version>17</version>
									<message>Install JDK 17 or later.</message>
								</requireJavaVersion>
							</rules>
						</configuration>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<groupId>io.spring.javaformat</groupId>
				<artifactId>spring-javaformat-maven-plugin</artifactId>
				<version>${spring-javaformat.version}</version>
				<executions>
					<execution>
						<phase>validate</phase>
						<goals>
							<goal>validate</goal>
						</goals>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<artifactId>maven-checkstyle-plugin</artifactId>
				<version>3.6.0</version>
				<dependencies>
					<dependency>
						<groupId>com.puppycrawl.tools</groupId>
						<artifactId>checkstyle</artifactId>
						<version>${checkstyle.version}</version>
					</dependency>
					<dependency>
						<groupId>io.spring.javaformat</groupId>
						<artifactId>spring-javaformat-checkstyle</artifactId>
						<version>${spring-javaformat.version}</version>
					</dependency>
				</dependencies>
				<configuration>
					<configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
					<!-- All of src: main, tests, benchmarks and consumer builds. -->
					<sourceDirectories>
						<sourceDirectory>${project.basedir}/src</sourceDirectory>
					</sourceDirectories>
					<includeResources>false</includeResources>
					<includeTestResources>false</includeTestResources>
				</configuration>
				<executions>
					<execution>
						<phase>validate</phase>
						<goals>
							<goal>check</goal>
						</goals>
					</execution>
				</executions>
			</plugin>
			<plugin>
				<artifactId>maven-surefire-plugin</artifactId>
				<configuration>
					<redirectTestOutputToFile>true</redirectTestOutputToFile>
					<statelessTestsetReporter implementation="org.apache.maven.plugin.surefire.extensions.junit5.JUnit5Xml30StatelessReporter">
						<usePhrasedTestCaseMethodName>true</usePhrasedTestCaseMethodName>
					</statelessTestsetReporter>
				</configuration>
			</plugin>
			<plugin>
				<artifactId>maven-compiler-plugin</artifactId>
				<executions>
					<execution>
						<id>default-compile</id>
						<configuration>
							<compilerArgs>
								<arg>-Werror</arg>
								<arg>-Xlint:all,-processing,-classfile,-path,-options</arg>
								<arg>-XDcompilePolicy=simple</arg>
								<arg>--should-stop=ifError=FLOW</arg>
								<arg>-Xplugin:ErrorProne -XepDisableAllChecks -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:CustomContractAnnotations=org.springframework.lang.Contract -XepExcludedPaths:.*/generated-sources/.*</arg>
							</compilerArgs>
							<annotationProcessorPaths>
								<path>
									<groupId>com.google.errorprone</groupId>
									<artifactId>error_prone_core</artifactId>
									<version>${error-prone.version}</version>
								</path>
								<path>
									<groupId>com.uber.nullaway</groupId>
									<artifactId>nullaway</artifactId>
									<version>${nullaway.version}</version>
								</path>
								<path>
									<groupId>org.springframework.boot</groupId>
									<artifactId>spring-boot-configuration-processor</artifactId>
								</path>
							</annotationProcessorPaths>
						</configuration>
					</execution>
				</executions>
			</plugin>
		</plugins>
	</build>

	<profiles>
		<profile>
			<!-- Builds and runs the sample. -->
			<id>sample</id>
			<properties>
				<maven.test.skip>true</maven.test.skip>
				<checkstyle.skip>true</checkstyle.skip>
				<spring-javaformat.skip>true</spring-javaformat.skip>
				<maven.javadoc.skip>true</maven.javadoc.skip>
			</properties>
			<build>
				<defaultGoal>package spring-boot:run</defaultGoal>
			</build>
		</profile>
		<profile>
			<!-- starter-jaxws has the rest of it. -->
			<id>benchmark-cxf</id>
			<properties>
				<skipTests>true</skipTests>
			</properties>
		</profile>
	</profiles>
</project>
