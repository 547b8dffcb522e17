<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>com.example</groupId>
		<artifactId>consumer-parent</artifactId>
		<version>1</version>
		<relativePath>../shared/pom.xml</relativePath>
	</parent>

	<artifactId>starter-alone</artifactId>
	<description>A client with nothing but the starter and a SAAJ implementation</description>

	<dependencies>
		<dependency>
			<groupId>dev.soaptrace</groupId>
			<artifactId>soaptrace-spring-boot-starter</artifactId>
			<version>${soaptrace.version}</version>
		</dependency>
		<dependency>
			<groupId>com.sun.xml.messaging.saaj</groupId>
			<artifactId>saaj-impl</artifactId>
		</dependency>
	</dependencies>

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
								<bannedDependencies>
									<excludes>
										<!-- Web servers -->
										<exclude>jakarta.servlet</exclude>
										<exclude>org.apache.tomcat*</exclude>
										<exclude>org.eclipse.jetty*</exclude>
										<exclude>io.undertow</exclude>
										<exclude>io.netty</exclude>
										<exclude>io.projectreactor.netty</exclude>
										<!-- Exporters -->
										<exclude>io.opentelemetry:opentelemetry-exporter-*</exclude>
										<exclude>io.micrometer:micrometer-registry-*</exclude>
										<exclude>io.zipkin.reporter2</exclude>
										<exclude>io.prometheus</exclude>
										<!-- These would replace the application's StAX parser. -->
										<exclude>*:woodstox-*</exclude>
										<exclude>*:aalto-xml</exclude>
									</excludes>
								</bannedDependencies>
							</rules>
						</configuration>
					</execution>
				</executions>
			</plugin>
		</plugins>
	</build>
</project>
