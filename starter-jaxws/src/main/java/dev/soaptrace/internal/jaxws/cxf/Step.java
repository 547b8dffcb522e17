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
	 * Runs the rest of the chain.
	 * <p>
	 * A chain swallows what its own handling of a fault has thrown, if it meets that a
	 * second time. A synchronous client throws whatever its message holds. For all others
	 * the rest runs in a copy, so that the first chain unwinds to this step, which throws
	 * it on.
	 * @param leave is told whether the chain has paused, before another thread can resume
	 * it
	 */
	void runRest(Message message, Leave leave) {
		PhaseInterceptorChain chain = (PhaseInterceptorChain) message.getInterceptorChain();
		boolean copied = !Phase.PREPARE_SEND.equals(getPhase()) || !message.getExchange().isSynchronous();
		PhaseInterceptorChain rest = copied ? chain.cloneChain() : chain;
		if (copied) {
			rest.setFaultObserver(chain.getFaultObserver());
			message.setInterceptorChain(rest);
			chain.abort();
		}
		Guard.run("switch off the observations of CXF", () -> OwnObservations.removeFrom(rest, message));
		Throwable thrown = null;
		synchronized (rest) {
			try {
				if (copied) {
					rest.doInterceptStartingAfter(message, getId());
				}
				else {
					rest.doIntercept(message);
				}
			}
			catch (SuspendedInvocationException ex) {
				throw ex;
			}
			catch (RuntimeException ex) {
				thrown = ex;
				message.setContent(Exception.class, ex);
				message.put(ESCAPED, new Escape(this, ex));
				throw ex;
			}
			catch (Error ex) {
				thrown = ex;
				throw ex;
			}
			finally {
				leave.left(rest.getState() == State.PAUSED || rest.getState() == State.SUSPENDED, thrown);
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
