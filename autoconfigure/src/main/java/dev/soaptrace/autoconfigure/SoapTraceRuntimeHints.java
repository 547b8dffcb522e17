package dev.soaptrace.autoconfigure;

import dev.soaptrace.internal.actuator.SoapViewerEndpoint;
import dev.soaptrace.internal.masking.names.WordFile;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/**
 * The resources that are reached by name.
 */
final class SoapTraceRuntimeHints implements RuntimeHintsRegistrar {

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
		hints.resources().registerPattern(SoapViewerEndpoint.FOLDER + "*");
		hints.resources().registerPattern(WordFile.PATH);
		hints.resources().registerPattern("dev/soaptrace/jdbc/*.sql");
	}

}
