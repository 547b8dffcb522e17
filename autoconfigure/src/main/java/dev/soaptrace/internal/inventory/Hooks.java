package dev.soaptrace.internal.inventory;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.soaptrace.internal.failure.Gaps;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * What the hooks of all stacks share. It exists before other beans may, and needs none.
 */
public final class Hooks {

	public final ConfigurableApplicationContext context;

	public final ConfigurableListableBeanFactory beans;

	public final Gaps gaps = new Gaps();

	/** Each stack adds its own. */
	public final List<Inventory> stacks = new CopyOnWriteArrayList<>();

	public Hooks(ConfigurableApplicationContext context) {
		this.context = context;
		this.beans = context.getBeanFactory();
	}

}
