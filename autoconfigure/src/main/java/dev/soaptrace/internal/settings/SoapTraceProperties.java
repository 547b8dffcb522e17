package dev.soaptrace.internal.settings;

import java.util.List;
import java.util.Map;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The root of the {@code soaptrace.*} properties. Unknown names are refused, because a
 * misspelt masking rule would otherwise leak in silence.
 *
 * @param enabled Whether to instrument Spring Web Services at all.
 * @param client Calls that this application makes.
 * @param server Calls that this application serves.
 * @param excludeOperations Operations that get no span, timer or record. A '*' matches
 * any characters.
 * @param excludeInfrastructure Whether to leave out protocol messages:
 * WS-ReliableMessaging, WS-Trust, WS-SecureConversation, metadata exchange, and a 401
 * that asks a caller for its credentials.
 * @param propagation Where to write the trace context of an outgoing call. For an
 * incoming call it is always read from both transport and SOAP headers.
 * @param history The history of exchanges, in memory or in a database.
 * @param messages Capture of messages.
 * @param masking Masking mode, values to show, and rules to add to the built-in ones.
 * @param payload Business keys and failures to read from payloads.
 * @param logging Logging of exchanges.
 * @param file The JSON Lines file of exchanges.
 * @param destinations Headers and propagation for the calls whose URI matches, by a name
 * of your choice.
 * @param asyncReplies Matching of WS-Addressing replies to their calls.
 */
@ConfigurationProperties(prefix = "soaptrace", ignoreUnknownFields = false)
public record SoapTraceProperties(@DefaultValue("true") boolean enabled,
		@DefaultValue @NestedConfigurationProperty ClientProperties client,
		@DefaultValue @NestedConfigurationProperty ServerProperties server,
		@DefaultValue List<String> excludeOperations, @DefaultValue("false") boolean excludeInfrastructure,
		@DefaultValue("transport") Propagation propagation,
		@DefaultValue @NestedConfigurationProperty HistoryProperties history,
		@DefaultValue @NestedConfigurationProperty MessagesProperties messages,
		@DefaultValue @NestedConfigurationProperty MaskingProperties masking,
		@DefaultValue @NestedConfigurationProperty PayloadProperties payload,
		@DefaultValue @NestedConfigurationProperty LoggingProperties logging,
		@DefaultValue @NestedConfigurationProperty FileProperties file,
		@DefaultValue Map<String, DestinationProperties> destinations,
		@DefaultValue @NestedConfigurationProperty AsyncRepliesProperties asyncReplies) {
}
