<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
		xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
	<modelVersion>4.0.0</modelVersion>

	<parent>
		<groupId>com.example</groupId>
		<artifactId>consumer-boot-4</artifactId>
		<version>1</version>
		<relativePath>../shared/boot-4/pom.xml</relativePath>
	</parent>

	<artifactId>boot-4.1</artifactId>
	<description>Spring Boot 4.1 with the starter</description>

	<properties>
		<boot.version>4.1.3</boot.version>
	</properties>

	<build>
		<plugins>
			<plugin>
				<artifactId>maven-surefire-plugin</artifactId>
				<configuration>
					<systemPropertyVariables>
						<spring.task.execution.propagate-context>true</spring.task.execution.propagate-context>
					</systemPropertyVariables>
				</configuration>
			</plugin>
		</plugins>
	</build>
</project>
