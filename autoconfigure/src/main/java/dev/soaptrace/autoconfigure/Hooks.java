package dev.soaptrace.autoconfigure;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.inventory.Inventory;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * What the hooks of all stacks share. It exists before other beans may, and needs none.
 */
final class Hooks {

	final ConfigurableApplicationContext context;

	final ConfigurableListableBeanFactory beans;

	final Gaps gaps = new Gaps();

	/** Each stack adds its own. */
	final List<Inventory> stacks = new CopyOnWriteArrayList<>();

	Hooks(ConfigurableApplicationContext context) {
		this.context = context;
		this.beans = context.getBeanFactory();
	}

}
