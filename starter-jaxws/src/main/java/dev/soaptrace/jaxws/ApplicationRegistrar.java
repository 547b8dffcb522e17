package dev.soaptrace.jaxws;

import dev.soaptrace.internal.jaxws.owners.Application;

import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Makes every Boot application known, even one that has soaptrace switched off. Its calls
 * would otherwise be taken for those of another application in the same JVM.
 */
final class ApplicationRegistrar implements ApplicationContextInitializer<ConfigurableApplicationContext> {

	@Override
	public void initialize(ConfigurableApplicationContext context) {
		// Only from then on does a start that fails destroy what it has made.
		context.addBeanFactoryPostProcessor((beans) -> Application.register(context));
	}

}
