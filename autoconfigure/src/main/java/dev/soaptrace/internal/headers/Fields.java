package dev.soaptrace.internal.headers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.internal.message.HeaderBlock;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.FieldProperties;
import dev.soaptrace.internal.settings.LogFormats;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The fields that the server reads from each request.
 */
public final class Fields {

	private final Map<String, Field> fields = new LinkedHashMap<>();

	private final Map<String, String> otherMdcKeys = new HashMap<>();

	private final Set<QName> soapHeaders;

	public Fields(Map<String, FieldProperties> properties) {
		properties.forEach((name, field) -> this.fields.put(name, Field.of(name, field)));
		this.soapHeaders = this.fields.values()
			.stream()
			.flatMap((field) -> Stream.ofNullable(field.soapHeader()))
			.collect(Collectors.toUnmodifiableSet());
	}

	/**
	 * Creates fields that keep out of the way of the log's own keys.
	 */
	public Fields(Map<String, FieldProperties> properties, LogFormats log, Consumer<String> warnings) {
		this(properties);
		for (String name : this.fields.keySet()) {
			if (log.own(name)) {
				this.otherMdcKeys.put(name, "soap_" + name);
				warnings.accept("The log's format has a key '" + name + "' of its own, so soaptrace.server.fields."
						+ name + " is logged as 'soap_" + name + "'. Rename the field to be rid of this warning.");
			}
		}
	}

	/**
	 * Puts values under the keys that they have in the MDC.
	 */
	public Map<String, String> forMdc(Map<String, String> values) {
		if (this.otherMdcKeys.isEmpty()) {
			return values;
		}
		Map<String, String> keyed = new LinkedHashMap<>();
		values.forEach((name, value) -> keyed.put(this.otherMdcKeys.getOrDefault(name, name), value));
		return keyed;
	}

	public boolean isEmpty() {
		return this.fields.isEmpty();
	}

	public boolean anyRequired() {
		return this.fields.values().stream().anyMatch(Field::required);
	}

	Field require(String name) {
		Field field = this.fields.get(name);
		Assert.isTrue(field != null,
				() -> "'" + name + "' is not one of soaptrace.server.fields " + this.fields.keySet());
		return field;
	}

	/**
	 * Checks the name of a field that is recorded beside these.
	 */
	public void checkOther(String property, String name) {
		Field.checkName(property, name);
		BadPropertyException.check(!this.fields.containsKey(name), property,
				"soaptrace.server.fields has a field of that name too");
	}

	/**
	 * The SOAP headers that fields are read from, and that the server thus understands.
	 */
	public Set<QName> soapHeaders() {
		return this.soapHeaders;
	}

	/**
	 * Reads the fields that a request has. The SOAP header wins, since it can be signed.
	 */
	public Map<String, String> read(List<HeaderBlock> headers, Function<String, @Nullable String> transport) {
		Map<String, String> values = new LinkedHashMap<>();
		for (Field field : this.fields.values()) {
			String value = headers.stream()
				.filter((header) -> header.name().equals(field.soapHeader()))
				.findFirst()
				.map(HeaderBlock::text)
				.orElse(null);
			if (!StringUtils.hasText(value) && field.transportHeader() != null) {
				value = transport.apply(field.transportHeader());
			}
			if (StringUtils.hasText(value)) {
				values.put(field.name(), value.strip());
			}
		}
		return values;
	}

	public List<String> namesOf(String name) {
		Field field = require(name);
		return Stream.of(name, field.transportHeader(), Objects.toString(field.soapHeader(), null))
			.filter(Objects::nonNull)
			.toList();
	}

	/**
	 * Refuses a request that lacks a required field, or in which an added header could
	 * shadow a signed one.
	 */
	public void check(List<HeaderBlock> headers, Map<String, String> values) {
		for (Field field : this.fields.values()) {
			if (field.soapHeader() != null && headers.stream()
				.filter((header) -> header.name().equals(field.soapHeader()))
				.map((header) -> header.text().strip())
				.distinct()
				.count() > 1) {
				throw new SoapCallRefusedException("The request has more than one value for field " + field.describe());
			}
			if (field.required() && !values.containsKey(field.name())) {
				throw new SoapCallRefusedException("Missing required field " + field.describe());
			}
		}
	}

}
