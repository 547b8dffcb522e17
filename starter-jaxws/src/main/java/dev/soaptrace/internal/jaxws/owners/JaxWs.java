package dev.soaptrace.internal.jaxws.owners;

import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.inventory.Hooks;

import org.springframework.context.SmartLifecycle;

/**
 * What the JAX-WS calls of one application share.
 */
public final class JaxWs implements SmartLifecycle {

	private final Channel channel;

	private final Hooks hooks;

	private final JaxWsInventory inventory;

	private final Deadlines deadlines = new Deadlines();

	private volatile boolean running;

	public JaxWs(Channel channel, Hooks hooks) {
		this.channel = channel;
		this.hooks = hooks;
		this.inventory = new JaxWsInventory(channel.properties(), hooks);
		hooks.stacks.add(this.inventory);
	}

	public Channel channel() {
		return this.channel;
	}

	public Gaps gaps() {
		return this.hooks.gaps;
	}

	public Deadlines deadlines() {
		return this.deadlines;
	}

	/**
	 * Keeps a client in the report, even if it is made for this one call.
	 */
	void called(Party client) {
		Guard.run("describe a JAX-WS port", () -> this.inventory.remember(client));
	}

	void checkEndpoints() {
		Guard.run("check the JAX-WS endpoints", this.inventory::warn);
	}

	@Override
	public void start() {
		this.running = true;
		this.deadlines.open();
		// That is no longer possible during shutdown.
		if (this.channel.properties().client().enabled()) {
			this.channel.providers().get();
		}
		checkEndpoints();
	}

	@Override
	public void stop() {
		this.running = false;
		this.deadlines.close();
	}

	@Override
	public boolean isRunning() {
		return this.running;
	}

	/**
	 * Stops after the web server, which may still bring replies.
	 */
	@Override
	public int getPhase() {
		return 0;
	}

}
