package dev.soaptrace.observation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import io.micrometer.common.KeyValue;
import io.micrometer.common.KeyValues;
import org.jspecify.annotations.Nullable;

/**
 * The default span name and tags. Extend it to add tags of your own.
 */
public class DefaultSoapObservationConvention implements SoapObservationConvention {

	private static final KeyValue RPC_SYSTEM = SoapKeyName.RPC_SYSTEM_NAME.withValue("soap");

	private final Tags clientTags = new Tags(200);

	/** Here the names are those that the application declared, and so bounded. */
	private final Tags serverTags = new Tags(Integer.MAX_VALUE);

	private final AtomicReferenceArray<@Nullable Usual> recent = new AtomicReferenceArray<>(128);

	/**
	 * Creates a convention with its own count of distinct tag values.
	 */
	public DefaultSoapObservationConvention() {
	}

	@Override
	public String getContextualName(SoapObservationContext context) {
		QName operation = context.getOperation();
		if (operation != null) {
			return "soap " + operation.getLocalPart();
		}
		// A served operation that only its action declares comes named after that.
		return Objects.requireNonNullElse(context.getContextualName(), "soap");
	}

	@Override
	public KeyValues getLowCardinalityKeyValues(SoapObservationContext context) {
		SoapExchange exchange = context.getExchange();
		if (exchange != null && (exchange.failed() || context.getExceptionType() != null)) {
			return tags(context, exchange.outcome().name(), exchange.transport(), exchange.fault());
		}
		Usual usual = usual(context);
		KeyValues known = (exchange != null) ? usual.succeeded : usual.running;
		if (known != null) {
			return known;
		}
		KeyValues made = tags(context, (exchange != null) ? exchange.outcome().name() : "UNKNOWN", usual.protocol,
				null);
		if (exchange != null) {
			usual.succeeded = made;
		}
		else {
			usual.running = made;
		}
		return made;
	}

	@Override
	public KeyValues getHighCardinalityKeyValues(SoapObservationContext context) {
		SoapExchange exchange = context.getExchange();
		if (exchange == null) {
			return KeyValues.empty();
		}
		KeyValues values = (exchange.failed() || context.getOperation() == null) ? attributes(context, exchange)
				: usualAttributes(context, exchange);
		if (exchange.fields().isEmpty()) {
			return values;
		}
		KeyValue[] fields = new KeyValue[exchange.fields().size()];
		int count = 0;
		for (Map.Entry<String, String> field : exchange.fields().entrySet()) {
			fields[count++] = KeyValue.of(field.getKey(), field.getValue());
		}
		return values.and(fields);
	}

	private KeyValues usualAttributes(SoapObservationContext context, SoapExchange exchange) {
		Usual usual = usual(context);
		Attributes known = usual.attributes;
		if (known == null || !Objects.equals(known.uri(), exchange.uri())) {
			known = new Attributes(exchange.uri(), attributes(context, exchange));
			usual.attributes = known;
		}
		return known.values();
	}

	/**
	 * Most calls are just like the last one of their operation.
	 */
	private Usual usual(SoapObservationContext context) {
		SoapExchange exchange = context.getExchange();
		QName operation = context.getOperation();
		String action = context.getAction();
		String protocol = (exchange != null) ? exchange.transport() : context.get(SoapKeyName.PROTOCOL.asString());
		String partner = partnerOf(context);
		int slot = ((Objects.hashCode(operation) + Objects.hashCode(partner)) * 2 + context.getSide().ordinal())
				& (this.recent.length() - 1);
		Usual usual = this.recent.get(slot);
		if (usual == null || !Objects.equals(usual.operation, operation) || !Objects.equals(usual.action, action)
				|| !Objects.equals(usual.protocol, protocol) || !Objects.equals(usual.partner, partner)) {
			usual = new Usual(operation, action, protocol, partner);
			this.recent.set(slot, usual);
		}
		return usual;
	}

	/**
	 * An exchange that is still running has the same keys, for the timer of active calls.
	 */
	private KeyValues tags(SoapObservationContext context, String outcome, @Nullable String protocol,
			@Nullable Fault fault) {
		Tags tags = (context.getSide() == Side.CLIENT) ? this.clientTags : this.serverTags;
		QName operation = context.getOperation();
		Class<?> exception = context.getExceptionType();
		KeyValues values = KeyValues.of(tags.exception.of((exception != null) ? simpleName(exception) : null),
				tags.faultCode.of((fault != null) ? fault.code() : null),
				tags.namespace.of((operation != null) ? operation.getNamespaceURI() : null),
				tags.operation.of((operation != null) ? operation.getLocalPart() : null),
				SoapKeyName.OUTCOME.withValue(outcome), tags.protocol.of(protocol),
				tags.action.of(context.getAction()));
		return (context.getSide() == Side.CLIENT) ? values.and(tags.clientName.of(partnerOf(context))) : values;
	}

	private static @Nullable String partnerOf(SoapObservationContext context) {
		SoapExchange exchange = context.getExchange();
		return (exchange != null) ? exchange.partner() : context.get(SoapKeyName.CLIENT_NAME.asString());
	}

	private static KeyValues attributes(SoapObservationContext context, SoapExchange exchange) {
		List<KeyValue> values = new ArrayList<>();
		Fault fault = exchange.fault();
		if (exchange.error() != null) {
			values.add(SoapKeyName.ERROR_TYPE.withValue(exchange.error().type()));
		}
		else if (fault != null) {
			values.add(SoapKeyName.ERROR_TYPE.withValue(Objects.requireNonNullElse(fault.code(), CappedTag.OTHER)));
		}
		values.add(SoapKeyName.FAULT_REASON.withValue(orNone((fault != null) ? fault.reason() : null)));
		if (exchange.operation() != null) {
			boolean declared = context.getOperation() != null;
			values.add(SoapKeyName.RPC_METHOD.withValue(declared ? exchange.operation() : CappedTag.OTHER));
			if (!declared) {
				values.add(SoapKeyName.RPC_METHOD_ORIGINAL.withValue(exchange.operation()));
			}
		}
		values.add(RPC_SYSTEM);
		addServer(exchange.uri(), values);
		values.add(SoapKeyName.URI.withValue(orNone(exchange.uri())));
		return KeyValues.of(values.toArray(new KeyValue[0]));
	}

	/** A masked URI need not be one that {@code java.net.URI} accepts. */
	private static void addServer(@Nullable String uri, List<KeyValue> values) {
		int start = (uri != null) ? uri.indexOf("://") + 3 : 0;
		if (uri == null || start < 3) {
			return;
		}
		int end = start;
		while (end < uri.length() && uri.charAt(end) != '/' && uri.charAt(end) != '?') {
			end++;
		}
		int colon = uri.lastIndexOf(':', end - 1);
		boolean hasPort = colon >= start && uri.lastIndexOf(']', end - 1) < colon;
		String host = uri.substring(start, hasPort ? colon : end);
		values.add(SoapKeyName.SERVER_ADDRESS.withValue(host.replace("[", "").replace("]", "")));
		if (hasPort || uri.startsWith("http")) {
			String standard = uri.startsWith("https") ? "443" : "80";
			values.add(SoapKeyName.SERVER_PORT.withValue(hasPort ? uri.substring(colon + 1, end) : standard));
		}
	}

	private static String simpleName(Class<?> type) {
		return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
	}

	private static String orNone(@Nullable String value) {
		return (value != null) ? value : KeyValue.NONE_VALUE;
	}

	private record Attributes(@Nullable String uri, KeyValues values) {
	}

	/**
	 * The key values of the calls with some names, each made when it is first asked for.
	 */
	private static final class Usual {

		final @Nullable QName operation;

		final @Nullable String action;

		final @Nullable String protocol;

		final @Nullable String partner;

		volatile @Nullable KeyValues running;

		volatile @Nullable KeyValues succeeded;

		volatile @Nullable Attributes attributes;

		Usual(@Nullable QName operation, @Nullable String action, @Nullable String protocol, @Nullable String partner) {
			this.operation = operation;
			this.action = action;
			this.protocol = protocol;
			this.partner = partner;
		}

	}

	/**
	 * The values seen so far on one side.
	 */
	private static final class Tags {

		final CappedTag exception = new CappedTag(SoapKeyName.EXCEPTION, 50);

		final CappedTag faultCode = new CappedTag(SoapKeyName.FAULT_CODE, 50);

		final CappedTag protocol = new CappedTag(SoapKeyName.PROTOCOL, 10);

		final CappedTag clientName = new CappedTag(SoapKeyName.CLIENT_NAME, 200);

		final CappedTag namespace;

		final CappedTag operation;

		final CappedTag action;

		Tags(int names) {
			this.namespace = new CappedTag(SoapKeyName.NAMESPACE, names);
			this.operation = new CappedTag(SoapKeyName.OPERATION_NAME, names);
			this.action = new CappedTag(SoapKeyName.SOAP_ACTION, names);
		}

	}

}
