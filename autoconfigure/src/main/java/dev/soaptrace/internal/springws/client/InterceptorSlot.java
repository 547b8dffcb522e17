package dev.soaptrace.internal.springws.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;

/**
 * Keeps our interceptor first on a template. It has a place of its own, where the
 * application can still find its interceptors by type, until the application sets them
 * between calls. From then on it {@linkplain SharedSlot shares a place}.
 */
final class InterceptorSlot {

	private static final ClientInterceptor[] NONE = {};

	private final WebServiceTemplate template;

	private final ClientInterceptor ours;

	/**
	 * The calls under way that have seen the array with our interceptor in it, and will
	 * index it again.
	 */
	private final AtomicInteger calls = new AtomicInteger();

	private volatile boolean shared;

	InterceptorSlot(WebServiceTemplate template, ClientInterceptor ours) {
		this.template = template;
		this.ours = ours;
	}

	private boolean isInPlace() {
		ClientInterceptor[] current = this.template.getInterceptors();
		ClientInterceptor first = (current != null && current.length > 0) ? current[0] : null;
		return first == this.ours || (first instanceof SharedSlot slot && slot.ours() == this.ours);
	}

	/**
	 * Puts our interceptor back, at the start of a call or outside any.
	 */
	void restore(boolean inCall) {
		if (isInPlace()) {
			return;
		}
		if (inCall && this.calls.get() == 0) {
			this.shared = true;
		}
		List<ClientInterceptor> restored = new ArrayList<>();
		for (ClientInterceptor other : Objects.requireNonNullElse(this.template.getInterceptors(), NONE)) {
			if (!this.ours.getClass().isInstance(other)) {
				restored.add((other instanceof SharedSlot slot) ? slot.theirs() : other);
			}
		}
		restored.add(0,
				(this.shared && !restored.isEmpty()) ? new SharedSlot(this.ours, restored.remove(0)) : this.ours);
		this.template.setInterceptors(restored.toArray(NONE));
	}

	/**
	 * Whether the application may take our interceptor from a call that is under way.
	 */
	boolean isShared() {
		return this.shared;
	}

	/**
	 * Whether the template has no interceptor but ours.
	 */
	boolean isAlone() {
		ClientInterceptor[] current = this.template.getInterceptors();
		return current != null && current.length == 1 && current[0] == this.ours;
	}

	void enter() {
		this.calls.incrementAndGet();
	}

	void leave() {
		this.calls.decrementAndGet();
	}

}
