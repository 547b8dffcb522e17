package dev.soaptrace.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;

import com.sun.management.ThreadMXBean;
import dev.soaptrace.exchange.Side;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Measures what each variant adds to a call. That is less than two JVMs differ by, so one
 * round makes a call of every variant, in shuffled order, and the differences are taken
 * within the round.
 */
@State(Scope.Thread)
public class OverheadBenchmark {

	private static final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

	@Param
	public Side side;

	@Param({ "1", "100" })
	public int kilobytes;

	private Map<Variant, Callable<Object>> calls;

	private final List<Variant> order = Arrays.asList(Variant.values());

	private final Random random = new Random(1);

	private Applications applications;

	private long rounds;

	@Setup
	public void start() throws Exception {
		this.applications = new Applications();
		// Large messages make too few calls for the JIT compiler to reach the code that
		// runs once in each, as it would have in a server that has been up for a while.
		// Some of that code runs only for a message that is cut, or has a long list.
		Map<Variant, Callable<Object>> small = this.applications.calls(this.side, 1000);
		Map<Variant, Callable<Object>> cut = this.applications.calls(this.side, Math.min(this.kilobytes, 20) * 1000);
		for (; this.rounds < 20_000; this.rounds++) {
			for (Callable<Object> call : ((this.rounds % 10 == 0) ? cut : small).values()) {
				call.call();
			}
		}
		this.calls = this.applications.calls(this.side, this.kilobytes * 1000);
	}

	@Benchmark
	public void round(Samples samples, Blackhole sink) throws Exception {
		Collections.shuffle(this.order, this.random);
		long[] nanos = new long[this.order.size()];
		long[] bytes = new long[this.order.size()];
		for (Variant variant : this.order) {
			Callable<Object> call = this.calls.get(variant);
			long allocated = threads.getCurrentThreadAllocatedBytes();
			long start = System.nanoTime();
			sink.consume(call.call());
			nanos[variant.ordinal()] = System.nanoTime() - start;
			bytes[variant.ordinal()] = threads.getCurrentThreadAllocatedBytes() - allocated;
		}
		samples.nanos.add(nanos);
		samples.bytes.add(bytes);
		this.rounds++;
	}

	@TearDown
	public void stop() {
		this.applications.verify(this.side, this.rounds);
		this.applications.close();
	}

	/**
	 * The medians of one iteration: the bare call, what three variants add to it, and what
	 * capture and payload rules add to the defaults.
	 */
	@State(Scope.Thread)
	@AuxCounters(AuxCounters.Type.EVENTS)
	public static class Samples {

		private final List<long[]> nanos = new ArrayList<>();

		private final List<long[]> bytes = new ArrayList<>();

		@Setup(Level.Iteration)
		public void clear() {
			this.nanos.clear();
			this.bytes.clear();
		}

		private static long median(List<long[]> rounds, Variant variant, Variant base) {
			long[] values = rounds.stream().mapToLong((round) -> round[variant.ordinal()] - ((base != null) ? round[base.ordinal()] : 0)).sorted().toArray();
			return values[values.length / 2];
		}

		public long bareNanos() {
			return median(this.nanos, Variant.BARE, null);
		}

		public long springNanos() {
			return median(this.nanos, Variant.SPRING, Variant.BARE);
		}

		public long loggingNanos() {
			return median(this.nanos, Variant.LOGGING, Variant.BARE);
		}

		public long defaultsNanos() {
			return median(this.nanos, Variant.DEFAULTS, Variant.BARE);
		}

		public long captureNanos() {
			return median(this.nanos, Variant.CAPTURE, Variant.DEFAULTS);
		}

		public long fieldsNanos() {
			return median(this.nanos, Variant.FIELDS, Variant.DEFAULTS);
		}

		public long refusalsNanos() {
			return median(this.nanos, Variant.REFUSALS, Variant.DEFAULTS);
		}

		public long fieldsBytes() {
			return median(this.bytes, Variant.FIELDS, Variant.DEFAULTS);
		}

		public long refusalsBytes() {
			return median(this.bytes, Variant.REFUSALS, Variant.DEFAULTS);
		}

		public long bareBytes() {
			return median(this.bytes, Variant.BARE, null);
		}

		public long springBytes() {
			return median(this.bytes, Variant.SPRING, Variant.BARE);
		}

		public long loggingBytes() {
			return median(this.bytes, Variant.LOGGING, Variant.BARE);
		}

		public long defaultsBytes() {
			return median(this.bytes, Variant.DEFAULTS, Variant.BARE);
		}

		public long captureBytes() {
			return median(this.bytes, Variant.CAPTURE, Variant.DEFAULTS);
		}

	}

}
