package dev.soaptrace.internal.jaxws.cxf;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

import dev.soaptrace.internal.failure.Guard;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.continuations.SuspendedInvocationException;
import org.apache.cxf.interceptor.InterceptorChain.State;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.phase.PhaseInterceptor;
import org.apache.cxf.phase.PhaseInterceptorChain;
import org.jspecify.annotations.Nullable;

/**
 * An interceptor of ours. It can also stand around all that follow it, which is the only
 * way to see an {@link Error} or an aborted chain, and to clean the thread after either.
 */
final class Step extends AbstractPhaseInterceptor<Message> {

	private static final String ESCAPED = "dev.soaptrace.escaped";

	private final BiConsumer<Step, SoapMessage> onMessage;

	private final Consumer<SoapMessage> onFault;

	private List<PhaseInterceptor<? extends Message>> others = List.of();

	Step(String name, String phase, BiConsumer<Step, SoapMessage> onMessage) {
		this(name, phase, onMessage, (message) -> {
		});
	}

	Step(String name, String phase, BiConsumer<Step, SoapMessage> onMessage, Consumer<SoapMessage> onFault) {
		super("dev.soaptrace." + name, phase);
		this.onMessage = onMessage;
		this.onFault = onFault;
	}

	/**
	 * Puts it ahead of the others in its phase.
	 */
	Step first() {
		addBefore("*");
		return this;
	}

	/**
	 * Lets it take other steps into each chain that it is in.
	 */
	Step bringing(Step... steps) {
		this.others = List.of(steps);
		return this;
	}

	@Override
	public Collection<PhaseInterceptor<? extends Message>> getAdditionalInterceptors() {
		return this.others;
	}

	@Override
	public void handleMessage(Message message) {
		if (message instanceof SoapMessage soap && message.getInterceptorChain() instanceof PhaseInterceptorChain) {
			this.onMessage.accept(this, soap);
		}
	}

	@Override
	public void handleFault(Message message) {
		if (message.get(ESCAPED) instanceof Escape escape && escape.step() == this) {
			message.remove(ESCAPED);
			throw escape.exception();
		}
		if (message instanceof SoapMessage soap) {
			Guard.run("note a failure in CXF", () -> this.onFault.accept(soap));
		}
	}

	/**
	 * Runs the rest of the chain. That is done in a copy, because a chain swallows what
	 * its own handling of a fault has thrown, if it meets that a second time.
	 * @param leave is told whether the chain has paused, before another thread can resume
	 * it
	 */
	void runRest(Message message, Leave leave) {
		PhaseInterceptorChain chain = (PhaseInterceptorChain) message.getInterceptorChain();
		PhaseInterceptorChain rest = chain.cloneChain();
		rest.setFaultObserver(chain.getFaultObserver());
		Guard.run("switch off the observations of CXF", () -> OwnObservations.removeFrom(rest, message));
		message.setInterceptorChain(rest);
		Throwable thrown = null;
		synchronized (rest) {
			try {
				rest.doInterceptStartingAfter(message, getId());
			}
			catch (SuspendedInvocationException ex) {
				throw ex;
			}
			catch (RuntimeException ex) {
				thrown = ex;
				// The first chain now unwinds to this step, which throws it on.
				message.put(ESCAPED, new Escape(this, ex));
				throw ex;
			}
			catch (Error ex) {
				thrown = ex;
				throw ex;
			}
			finally {
				boolean complete = rest.getState() == State.COMPLETE;
				leave.left(rest.getState() == State.PAUSED || rest.getState() == State.SUSPENDED, thrown);
				if (complete && !Phase.RECEIVE.equals(getPhase())) {
					// An earlier interceptor may ask how it went. None has this name, so
					// it skips to its end.
					chain.doInterceptStartingAfter(message, ESCAPED);
				}
				else {
					chain.abort();
				}
			}
		}
	}

	/**
	 * What a call does when its thread leaves a chain. It must not throw.
	 */
	interface Leave {

		void left(boolean paused, @Nullable Throwable thrown);

	}

	private record Escape(Step step, RuntimeException exception) {
	}

}
