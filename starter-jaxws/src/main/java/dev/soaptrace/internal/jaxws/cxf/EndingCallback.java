package dev.soaptrace.internal.jaxws.cxf;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

import org.apache.cxf.endpoint.ClientCallback;
import org.apache.cxf.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * Ends an asynchronous call that no interceptor sees the end of: one that is answered
 * without a reply, or cancelled.
 */
final class EndingCallback extends ClientCallback {

	private final ClientCallback target;

	private final AtomicReference<? extends @Nullable Listener> call;

	EndingCallback(ClientCallback target, AtomicReference<? extends @Nullable Listener> call) {
		this.target = target;
		this.call = call;
	}

	private void tell(Consumer<Listener> event) {
		Listener open = this.call.get();
		if (open != null) {
			event.accept(open);
		}
	}

	@Override
	public void start(Message message) {
		this.target.start(message);
	}

	@Override
	public void handleResponse(Map<String, Object> context, Object[] result) {
		tell((open) -> open.calledBack(null));
		this.target.handleResponse(context, result);
	}

	@Override
	public void handleException(Map<String, Object> context, Throwable thrown) {
		tell((open) -> open.calledBack(thrown));
		this.target.handleException(context, thrown);
	}

	@Override
	public boolean cancel(boolean interrupt) {
		return this.target.cancel(interrupt);
	}

	@Override
	public boolean isCancelled() {
		boolean cancelled = this.target.isCancelled();
		if (cancelled) {
			tell(Listener::cancelled);
		}
		return cancelled;
	}

	@Override
	public boolean isDone() {
		return this.target.isDone();
	}

	/**
	 * The call, whose caller is about to get its result.
	 */
	interface Listener {

		void calledBack(@Nullable Throwable thrown);

		void cancelled();

	}

}
