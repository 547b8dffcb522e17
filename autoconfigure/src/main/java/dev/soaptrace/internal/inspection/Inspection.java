package dev.soaptrace.internal.inspection;

import java.lang.reflect.AnnotatedElement;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.InspectedBy;
import dev.soaptrace.inspection.OptInInspector;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapInspector;
import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * The inspectors of one call, between their two hooks.
 */
public final class Inspection {

	private final Deque<Entered<?>> entered = new ArrayDeque<>();

	private @Nullable Throwable failure;

	/**
	 * Runs the first hooks, until one throws.
	 */
	public void before(List<SoapInspector<?>> inspectors, SoapCall call) throws Exception {
		try {
			for (SoapInspector<?> inspector : inspectors) {
				if (isAskedFor(inspector, call.endpoint()) && inspector.appliesTo(call)) {
					this.entered.push(enter(inspector, call));
				}
			}
		}
		catch (Exception ex) {
			this.failure = ex;
			throw ex;
		}
	}

	private static boolean isAskedFor(SoapInspector<?> inspector, @Nullable EndpointOperation endpoint) {
		return !(inspector instanceof OptInInspector)
				|| (endpoint != null && namedBy(endpoint).anyMatch((type) -> type.isInstance(inspector)));
	}

	static Stream<Class<?>> namedBy(EndpointOperation endpoint) {
		return Stream.<@Nullable AnnotatedElement>of(endpoint.endpointType(), endpoint.method())
			.filter(Objects::nonNull)
			.map((element) -> AnnotatedElementUtils.findMergedAnnotation(element, InspectedBy.class))
			.filter(Objects::nonNull)
			.flatMap((annotation) -> Arrays.stream(annotation.value()));
	}

	private static <T> Entered<T> enter(SoapInspector<T> inspector, SoapCall call) throws Exception {
		return new Entered<>(inspector, inspector.before(call), call);
	}

	public boolean isOpen() {
		return !this.entered.isEmpty();
	}

	/**
	 * Runs each second hook that is still due, then throws what the first to fail threw.
	 */
	public void after() throws Exception {
		Exception first = null;
		while (isOpen()) {
			try {
				this.entered.pop().leave();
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
	 * What an inspector threw.
	 */
	public @Nullable Throwable failure() {
		return this.failure;
	}

	private record Entered<T>(SoapInspector<T> inspector, @Nullable T state, SoapCall call) {

		void leave() throws Exception {
			this.inspector.after(this.call, this.state);
		}

	}

}
