package dev.soaptrace.jaxws;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;

/**
 * On Boot 3, leaves out the tracing that this starter brings for Boot 4. The actuator has
 * the same beans there, and the start would stop over their names.
 */
final class Boot3Filter implements AutoConfigurationImportFilter {

	@Override
	public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
		boolean boot3 = SpringBootVersion.getVersion().startsWith("3.");
		boolean[] kept = new boolean[candidates.length];
		for (int i = 0; i < kept.length; i++) {
			String name = candidates[i];
			kept[i] = !boot3 || name == null || !(name.startsWith("org.springframework.boot.micrometer.")
					|| name.startsWith("org.springframework.boot.opentelemetry."));
		}
		return kept;
	}

}
