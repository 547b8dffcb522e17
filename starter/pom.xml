<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>dev.soaptrace</groupId>
		<artifactId>soaptrace-parent</artifactId>
		<version>0.3.0</version>
	</parent>

	<artifactId>soaptrace-spring-boot-starter</artifactId>
	<name>soaptrace starter</name>
	<description>Starter for tracing Spring Web Services with soaptrace</description>

	<dependencies>
		<dependency>
			<groupId>dev.soaptrace</groupId>
			<artifactId>soaptrace-spring-boot-autoconfigure</artifactId>
			<version>${project.version}</version>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.ws</groupId>
			<artifactId>spring-ws-core</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-actuator</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-micrometer-tracing-opentelemetry</artifactId>
		</dependency>
		<dependency>
			<groupId>io.micrometer</groupId>
			<artifactId>micrometer-tracing-bridge-otel</artifactId>
		</dependency>
	</dependencies>

	<build>
		<plugins>
			<plugin>
				<groupId>io.spring.javaformat</groupId>
				<artifactId>spring-javaformat-maven-plugin</artifactId>
				<configuration>
					<sourceDirectories>
						<sourceDirectory>${project.basedir}/src/it</sourceDirectory>
					</sourceDirectories>
				</configuration>
			</plugin>
		</plugins>
	</build>

	<profiles>
		<profile>
			<!-- Builds the applications under src/it against the installed artifacts. -Dinvoker.test=NAME picks one. -->
			<id>consumers</id>
			<properties>
				<!-- The home of a JDK 21 or later, for virtual threads. Without it, one is looked for. -->
				<consumers.jdk/>
				<!-- Whether the lack of such a JDK fails the build. -->
				<consumers.required>false</consumers.required>
				<!-- The consumers' local repository. Move it to keep its downloads across clean builds. -->
				<consumers.repository>${project.build.directory}/it-repository</consumers.repository>
			</properties>
			<dependencies>
				<dependency>
					<!-- So that it is built first, and installed for its consumers. -->
					<groupId>dev.soaptrace</groupId>
					<artifactId>soaptrace-jaxws-spring-boot-starter</artifactId>
					<version>${project.version}</version>
					<optional>true</optional>
				</dependency>
			</dependencies>
			<build>
				<plugins>
					<plugin>
						<artifactId>maven-invoker-plugin</artifactId>
						<version>3.10.1</version>
						<configuration>
							<localRepositoryPath>${consumers.repository}</localRepositoryPath>
							<settingsFile>src/it/settings.xml</settingsFile>
							<mergeUserSettings>true</mergeUserSettings>
							<cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
							<cloneAllFiles>true</cloneAllFiles>
							<pomExcludes>
								<pomExclude>shared/pom.xml</pomExclude>
							</pomExcludes>
							<goals>
								<goal>--no-transfer-progress</goal>
								<goal>verify</goal>
							</goals>
							<properties>
								<consumers.jdk>${consumers.jdk}</consumers.jdk>
								<consumers.required>${consumers.required}</consumers.required>
							</properties>
							<mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
							<streamLogs>true</streamLogs>
							<failIfNoProjects>true</failIfNoProjects>
						</configuration>
						<executions>
							<execution>
								<goals>
									<goal>install</goal>
									<goal>integration-test</goal>
									<goal>verify</goal>
								</goals>
							</execution>
						</executions>
					</plugin>
				</plugins>
			</build>
		</profile>
	</profiles>
</project>
