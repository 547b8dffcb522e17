package dev.soaptrace.internal.settings;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code soaptrace.file.*} properties.
 *
 * @param path File to write every exchange to, as JSON Lines.
 * @param maxSize Disk space that the file and its rolled predecessors may take together.
 */
public record FileProperties(@Nullable String path, @DefaultValue("100MB") DataSize maxSize) {

	public FileProperties {
		BadPropertyException.check(maxSize.toKilobytes() >= 8, "soaptrace.file.max-size", "it must be at least 8KB");
	}

}
