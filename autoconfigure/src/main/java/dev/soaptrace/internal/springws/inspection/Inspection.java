package dev.soaptrace.internal.springws.inspection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.inspection.OptInInspector;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.Call;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.message.TransportHeaders;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.ws.context.MessageContext;

/**
 * The inspectors of one call between their two hooks, and the call as they see it on
 * either side.
 */
public abstract class Inspection implements SoapCall {

	private final Call call;

	private final MessageContext context;

	private final Deque<Entered<?>> entered = new ArrayDeque<>(0);

	private @Nullable Throwable failure;

	protected Inspection(Call call, MessageContext context) {
		this.call = call;
		this.context = context;
	}

	/**
	 * Runs the first hooks, until one throws.
	 * @param askedFor the classes of the opt-in inspectors that the call must pass
	 */
	protected final void runBefore(List<SoapInspector<?>> inspectors, Set<Class<?>> askedFor) throws Exception {
		try {
			for (Class<?> type : askedFor) {
				Assert.state(inspectors.stream().anyMatch(type::isInstance),
						() -> "@InspectedBy names " + type.getName() + ", which is not a bean");
			}
			for (SoapInspector<?> inspector : inspectors) {
				boolean wanted = !(inspector instanceof OptInInspector)
						|| askedFor.stream().anyMatch((type) -> type.isInstance(inspector));
				if (wanted && inspector.appliesTo(this)) {
					this.entered.push(enter(inspector));
				}
			}
		}
		catch (Exception ex) {
			this.failure = ex;
			throw ex;
		}
	}

	private <T> Entered<T> enter(SoapInspector<T> inspector) throws Exception {
		return new Entered<>(inspector, inspector.before(this));
	}

	/**
	 * Whether a second hook is still due.
	 */
	public final boolean isOpen() {
		return !this.entered.isEmpty();
	}

	/**
	 * Runs each second hook that is still due, then throws what the first to fail threw.
	 */
	protected final void runAfter() throws Exception {
		Exception first = null;
		while (isOpen()) {
			try {
				this.entered.pop().leave(this);
			}
			catch (Exception ex) {
				first = (first != null) ? first : ex;
				this.failure = first;
			}
		}
		if (first != null) {
			throw first;
		}
	}

	/**
	 * Runs the second hooks that are still due when it is too late to fail the call.
	 */
	public final void finish() {
		if (isOpen()) {
			Guard.run("let an inspector fail a call that had already ended", this::runAfter);
		}
	}

	@Override
	public final @Nullable Throwable failure() {
		return (this.failure != null) ? this.failure : this.call.thrown();
	}

	@Override
	public final Side side() {
		return this.call.side();
	}

	@Override
	public final @Nullable QName operation() {
		return this.call.facts().operation();
	}

	@Override
	public final @Nullable String action() {
		return this.call.facts().action();
	}

	@Override
	public final MessageContext messageContext() {
		return this.context;
	}

	@Override
	public final @Nullable String receivedHeader(String name) {
		return this.call.received().first(name);
	}

	@Override
	public final void sendHeader(String name, String value) {
		this.call.offer(TransportHeaders.checkName(name), TransportHeaders.checkValue(name, value));
	}

	private record Entered<T>(SoapInspector<T> inspector, @Nullable T state) {

		void leave(SoapCall call) throws Exception {
			this.inspector.after(call, this.state);
		}

	}

}
