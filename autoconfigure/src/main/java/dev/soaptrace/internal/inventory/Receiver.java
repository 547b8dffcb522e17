package dev.soaptrace.internal.inventory;

import java.util.List;

import dev.soaptrace.internal.failure.Gaps;
import org.jspecify.annotations.Nullable;

/**
 * A servlet or another receiver.
 *
 * @param name its name
 * @param transport its transport
 * @param paths a servlet's mappings
 * @param problem why it is not fully instrumented, if it is not
 */
public record Receiver(String name, String transport, List<String> paths, @Nullable String problem) {

	public void warnOfProblem(Gaps gaps) {
		gaps.warn("The receiver '" + this.name + "'", this.problem);
	}

}
