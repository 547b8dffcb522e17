<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>com.example</groupId>
		<artifactId>consumer-lines</artifactId>
		<version>1</version>
		<relativePath>../shared/lines/pom.xml</relativePath>
	</parent>

	<artifactId>boot-3.5</artifactId>
	<description>Spring Boot 3.5, which takes the auto-configuration jar in place of the starter</description>

	<properties>
		<boot.version>3.5.16</boot.version>
	</properties>

	<dependencies>
		<dependency>
			<groupId>dev.soaptrace</groupId>
			<artifactId>soaptrace-spring-boot-autoconfigure</artifactId>
			<version>${soaptrace.version}</version>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-web-services</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.boot</groupId>
			<artifactId>spring-boot-starter-actuator</artifactId>
		</dependency>
		<dependency>
			<groupId>io.micrometer</groupId>
			<artifactId>micrometer-tracing-bridge-otel</artifactId>
		</dependency>
		<dependency>
			<groupId>org.springframework.ws</groupId>
			<artifactId>spring-ws-test</artifactId>
			<scope>test</scope>
		</dependency>
	</dependencies>
</project>
