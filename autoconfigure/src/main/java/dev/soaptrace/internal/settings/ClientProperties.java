package dev.soaptrace.internal.settings;

import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code soaptrace.client.*} properties.
 *
 * @param enabled Whether to instrument the calls that this application makes. Switching
 * it off also switches off their headers and inspectors.
 */
public record ClientProperties(@DefaultValue("true") boolean enabled) {
}
