package com.example.shop;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.ContextPropagatingTaskDecorator;
import org.springframework.scheduling.annotation.EnableAsync;

@Configuration(proxyBeanMethods = false)
@EnableAsync
class AsyncConfiguration {

	/** From Spring Boot 4.1 on, the property does this. */
	@Bean
	@ConditionalOnProperty(name = "spring.task.execution.propagate-context", havingValue = "false",
			matchIfMissing = true)
	TaskDecorator contextPropagation() {
		return new ContextPropagatingTaskDecorator();
	}

}
