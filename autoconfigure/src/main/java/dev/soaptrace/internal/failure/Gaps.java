package dev.soaptrace.internal.failure;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What could not be instrumented. Each gap is logged once with its cure, and the
 * operations report lists the same words.
 */
public final class Gaps {

	private static final Logger logger = LoggerFactory.getLogger("dev.soaptrace");

	private final Set<String> warnings = new CopyOnWriteArraySet<>();

	public void warn(String warning) {
		if (!this.warnings.contains(warning) && this.warnings.add(warning)) {
			logger.warn(warning);
		}
	}

	/**
	 * Warns of a template, servlet or receiver, if it has a problem.
	 */
	public void warn(String subject, @Nullable String problem) {
		if (problem != null) {
			warn(subject + " is not fully instrumented. " + problem);
		}
	}

	public List<String> all() {
		return List.copyOf(this.warnings);
	}

}
