package dev.soaptrace.internal.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.util.unit.DataSize;

/**
 * Accepts unambiguous variants of {@code soaptrace.*} values, such as "16k" for "16KB",
 * and otherwise fails with a message that shows the right form. All other properties are
 * left alone.
 */
public final class LenientBinding extends AbstractBindHandler {

	private static final Pattern SIZE = Pattern.compile("(\\d+) ?([KMG]?)(?:I?B)?");

	private static final Pattern LIST_OF_RULES = Pattern.compile("soaptrace\\.masking\\.\\w+");

	private static final Set<String> OFF = Set.of("false", "off", "no", "disabled");

	public LenientBinding(BindHandler parent) {
		super(parent);
	}

	private static boolean isOurs(ConfigurationPropertyName name) {
		return KnownProperties.ROOT.isAncestorOf(name);
	}

	/**
	 * The property with exactly this name, or {@code null} if there is none or a source
	 * of higher precedence sets properties below it, such as list entries.
	 */
	private static @Nullable ConfigurationProperty written(ConfigurationPropertyName name, BindContext context) {
		for (ConfigurationPropertySource source : context.getSources()) {
			ConfigurationProperty property = source.getConfigurationProperty(name);
			if (property != null || source.containsDescendantOf(name) == ConfigurationPropertyState.PRESENT) {
				return property;
			}
		}
		return null;
	}

	private static String textOf(ConfigurationPropertyName name, BindContext context) {
		return Objects.requireNonNullElse(context.getBinder().bind(name, Bindable.of(String.class)).orElse(""), "");
	}

	@Override
	public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
		PayloadShapes.check(name, target.getType().toClass(), context.getSources());
		return super.onStart(name, target, context);
	}

	@Override
	public @Nullable Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Object result) {
		Object value = result;
		if (isOurs(name) && written(name, context) != null && LIST_OF_RULES.matcher(name.toString()).matches()
				&& result instanceof List<?> pieces && pieces.size() > 1) {
			value = splitOutsideBrackets(textOf(name, context));
		}
		else if (isOurs(name) && result instanceof Map<?, ?> headers
				&& name.getLastElement(ConfigurationPropertyName.Form.UNIFORM).equals("transportheaders")) {
			value = HeaderNames.restore(name, headers, context.getSources());
		}
		ConfigurationProperty property = (isOurs(name) && Amounts.isOne(target.getType().toClass()))
				? written(name, context) : null;
		if (property != null) {
			Amounts.check(property, textOf(name, context).strip(), result);
		}
		return super.onSuccess(name, target, context, value);
	}

	/** Boot splits a scalar at every comma, also at that of <code>\d{13,19}</code>. */
	private static List<String> splitOutsideBrackets(String text) {
		List<String> entries = new ArrayList<>();
		int start = 0;
		int depth = 0;
		for (int at = 0; at < text.length(); at++) {
			char c = text.charAt(at);
			depth = Math.max(0, depth + (("([{".indexOf(c) >= 0) ? 1 : (")]}".indexOf(c) >= 0) ? -1 : 0));
			if (c == ',' && depth == 0) {
				entries.add(text.substring(start, at).strip());
				start = at + 1;
			}
			at += (c == '\\') ? 1 : 0;
		}
		if (!text.substring(start).isBlank()) {
			entries.add(text.substring(start).strip());
		}
		return entries;
	}

	@Override
	public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			Exception error) throws Exception {
		ConfigurationProperty property = isOurs(name) ? written(name, context) : null;
		if (property == null || error instanceof BindException || error instanceof BadPropertyException) {
			return super.onFailure(name, target, context, error);
		}
		String text = textOf(name, context).strip();
		if (text.isEmpty()) {
			onFinish(name, target, context, null);
			return null;
		}
		Class<?> type = target.getType().toClass();
		if (type.isRecord() && name.getNumberOfElements() == 2) {
			throw new BadPropertyException(name.toString(),
					"it takes no value of its own. Below it are " + KnownProperties.below(name.toString()),
					property.getOrigin());
		}
		if (!Amounts.isOne(type) && !type.isEnum()) {
			return super.onFailure(name, target, context, error);
		}
		Object meant = type.isEnum() ? none(type, text) : (type == DataSize.class) ? size(text) : null;
		if (meant == null) {
			throw new BadPropertyException(name.toString(),
					type.isEnum() ? "write one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT)
							: Amounts.formOf(type),
					property.getOrigin());
		}
		return super.onSuccess(name, target, context, meant);
	}

	/**
	 * Maps "false" and similar words to the enum's NONE or OFF constant, because YAML
	 * turns an unquoted "off" into a boolean.
	 */
	private static @Nullable Object none(Class<?> type, String text) {
		boolean off = OFF.contains(text.toLowerCase(Locale.ROOT)) || text.equalsIgnoreCase("none");
		return Arrays.stream(type.getEnumConstants())
			.filter((constant) -> off && constant.toString().matches("NONE|OFF"))
			.findFirst()
			.orElse(null);
	}

	private static @Nullable DataSize size(String text) {
		Matcher size = SIZE.matcher(text.toUpperCase(Locale.ROOT));
		return (size.matches() && text.length() < 12) ? DataSize.parse(size.group(1) + size.group(2) + "B") : null;
	}

	/**
	 * Marks a property with an empty value as bound, so that it keeps its default. Boot
	 * would otherwise report it as unknown.
	 */
	@Override
	public void onFinish(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
			@Nullable Object result) throws Exception {
		if (result == null && isOurs(name) && written(name, context) != null) {
			super.onSuccess(name, target, context, "");
		}
		super.onFinish(name, target, context, result);
	}

}
