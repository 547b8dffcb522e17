<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>com.example</groupId>
		<artifactId>consumer-jaxws</artifactId>
		<version>1</version>
		<relativePath>../shared/jaxws/pom.xml</relativePath>
	</parent>

	<artifactId>cxf-boot-3.5</artifactId>
	<description>CXF on Spring Boot 3.5, which has its tracing in the actuator</description>

	<properties>
		<boot.version>3.5.16</boot.version>
	</properties>

	<dependencies>
		<dependency>
			<groupId>dev.soaptrace</groupId>
			<artifactId>soaptrace-jaxws-spring-boot-starter</artifactId>
			<version>${soaptrace.version}</version>
		</dependency>
		<dependency>
			<groupId>org.apache.cxf</groupId>
			<artifactId>cxf-spring-boot-starter-jaxws</artifactId>
			<version>4.1.5</version>
		</dependency>
	</dependencies>
</project>
