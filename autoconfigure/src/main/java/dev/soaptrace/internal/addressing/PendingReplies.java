package dev.soaptrace.internal.addressing;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.soaptrace.exchange.Addressing;
import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.internal.message.Envelope;
import dev.soaptrace.internal.message.Message;
import dev.soaptrace.internal.recording.Ending;
import dev.soaptrace.internal.recording.UnmaskedPayload;
import dev.soaptrace.internal.settings.AsyncRepliesProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * The calls that wait for an asynchronous reply. Each ends once: by its reply, by the
 * timeout or at shutdown.
 */
public final class PendingReplies implements SmartLifecycle {

	/** How many ended calls are remembered, to tell late and repeated replies. */
	private static final int REMEMBERED = 10_000;

	private final AsyncRepliesProperties properties;

	private final Map<String, Pending> pending = new ConcurrentHashMap<>();

	private final Semaphore room;

	private final Map<String, Addressing.Reply> ended = new ConcurrentHashMap<>();

	private final Queue<String> endedOrder = new ConcurrentLinkedQueue<>();

	private volatile @Nullable ScheduledExecutorService sweeper;

	private volatile boolean stopped;

	public PendingReplies(AsyncRepliesProperties properties) {
		this.properties = properties;
		this.room = new Semaphore(properties.maxPending());
	}

	public int count() {
		return this.pending.size();
	}

	/**
	 * Registers a request before it is sent, since its reply can overtake the 202.
	 * @return the pending call, or {@code null} if there is no room
	 */
	public @Nullable Pending expect(String messageId, UnmaskedPayload payload) {
		if (this.stopped || !this.room.tryAcquire()) {
			return null;
		}
		Pending call = new Pending(messageId, payload);
		if (this.pending.putIfAbsent(messageId, call) != null) {
			this.room.release();
			return null;
		}
		if (this.stopped) {
			call.cancel();
			return null;
		}
		return call;
	}

	/**
	 * Reports a message that relates to another.
	 * @return what it meant, or {@code null} if it relates to no call that is known
	 */
	public Addressing.@Nullable Reply arrived(String relatesTo, Message reply) {
		Pending call = this.pending.get(relatesTo);
		if (call == null) {
			return this.ended.get(relatesTo);
		}
		return call.end(() -> call.judge(reply), Addressing.Reply.REPEATED) ? Addressing.Reply.MATCHED
				: call.further.get();
	}

	@Override
	public void start() {
		this.stopped = false;
		CustomizableThreadFactory threads = new CustomizableThreadFactory("soaptrace-replies-");
		threads.setDaemon(true);
		ScheduledExecutorService executor = Executors.newSingleThreadScheduledExecutor(threads);
		executor.scheduleWithFixedDelay(this::expire, 100, 100, TimeUnit.MILLISECONDS);
		this.sweeper = executor;
	}

	private void expire() {
		Duration timeout = this.properties.timeout();
		for (Pending call : this.pending.values()) {
			if (System.nanoTime() - call.since >= timeout.toNanos()) {
				call.end(() -> Ending.error("ReplyTimeout", "No reply arrived within " + timeout),
						Addressing.Reply.LATE);
			}
		}
	}

	@Override
	public void stop() {
		this.stopped = true;
		ScheduledExecutorService executor = this.sweeper;
		this.sweeper = null;
		if (executor != null) {
			executor.shutdown();
		}
		this.pending.values()
			.forEach((call) -> call.end(
					() -> Ending.error("Shutdown", "The application stopped before the reply arrived"),
					Addressing.Reply.LATE));
	}

	@Override
	public boolean isRunning() {
		return this.sweeper != null;
	}

	/**
	 * Stops after the web server and the JMS listeners, which may still bring replies.
	 */
	@Override
	public int getPhase() {
		return 0;
	}

	/**
	 * A call that waits for its reply.
	 */
	public final class Pending {

		private final String messageId;

		private final long since = System.nanoTime();

		private final CompletableFuture<Ending> ending = new CompletableFuture<>();

		/** What a further reply is, once the call has ended. */
		private final AtomicReference<Addressing.@Nullable Reply> further = new AtomicReference<>();

		private final UnmaskedPayload payload;

		private Pending(String messageId, UnmaskedPayload payload) {
			this.payload = payload;
			this.messageId = messageId;
		}

		/**
		 * Tells a call how it has ended, when that is known, which it may be already.
		 */
		public void endWhenAnswered(Consumer<Ending> call) {
			this.ending.thenAccept(call);
		}

		/**
		 * Gives up a request that failed or was answered directly.
		 */
		public void cancel() {
			end(() -> Ending.error("Cancelled", "No reply is expected"), Addressing.Reply.LATE);
		}

		private Ending judge(Message reply) {
			Fault refusal = this.payload.asyncReply(reply);
			Fault soap = Envelope.faultIn(reply);
			Fault fault = (soap != null) ? soap : refusal;
			return (fault != null) ? Ending.fault(fault, null) : Ending.success(ExchangePattern.ASYNC_REPLY);
		}

		private boolean end(Supplier<Ending> how, Addressing.Reply afterwards) {
			if (!this.further.compareAndSet(null, afterwards)) {
				return false;
			}
			remember(afterwards);
			PendingReplies.this.pending.remove(this.messageId);
			PendingReplies.this.room.release();
			return this.ending.complete(how.get().as(ExchangePattern.ASYNC_REPLY));
		}

		private void remember(Addressing.Reply afterwards) {
			if (PendingReplies.this.ended.put(this.messageId, afterwards) == null) {
				PendingReplies.this.endedOrder.add(this.messageId);
			}
			if (PendingReplies.this.ended.size() > REMEMBERED) {
				Optional.ofNullable(PendingReplies.this.endedOrder.poll()).ifPresent(PendingReplies.this.ended::remove);
			}
		}

	}

}
