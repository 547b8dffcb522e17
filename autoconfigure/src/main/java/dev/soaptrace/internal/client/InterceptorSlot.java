package dev.soaptrace.internal.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;

/**
 * Keeps our interceptor first on a template. It has a place of its own, where the
 * application can still find its interceptors by type, until the application sets them
 * between calls. From then on it {@linkplain SharedSlot shares a place}.
 */
final class InterceptorSlot {

	private final WebServiceTemplate template;

	private final ClientInspector inspector;

	/** The calls under way that count on the longer array. */
	private final AtomicInteger calls = new AtomicInteger();

	private volatile boolean shared;

	InterceptorSlot(WebServiceTemplate template, ClientInspector inspector) {
		this.template = template;
		this.inspector = inspector;
	}

	/**
	 * Puts our interceptor back, at the start of a call or outside any.
	 */
	void restore(boolean inCall) {
		ClientInterceptor[] current = this.template.getInterceptors();
		ClientInterceptor first = (current != null && current.length > 0) ? current[0] : null;
		if (first == this.inspector || (first instanceof SharedSlot slot && slot.ours() == this.inspector)) {
			return;
		}
		if (inCall && this.calls.get() == 0) {
			this.shared = true;
		}
		List<ClientInterceptor> restored = Stream.ofNullable(current)
			.flatMap(Arrays::stream)
			.filter((other) -> !(other instanceof ClientInspector))
			.map((other) -> (other instanceof SharedSlot slot) ? slot.theirs() : other)
			.collect(Collectors.toCollection(ArrayList::new));
		restored.add(0, (this.shared && !restored.isEmpty()) ? new SharedSlot(this.inspector, restored.remove(0))
				: this.inspector);
		this.template.setInterceptors(restored.toArray(ClientInterceptor[]::new));
	}

	/**
	 * Whether the application may take our interceptor from a call that is under way.
	 */
	boolean isShared() {
		return this.shared;
	}

	boolean isAlone() {
		ClientInterceptor[] current = this.template.getInterceptors();
		return current != null && current.length == 1 && current[0] == this.inspector;
	}

	void enter() {
		this.calls.incrementAndGet();
	}

	void leave() {
		this.calls.decrementAndGet();
	}

}
