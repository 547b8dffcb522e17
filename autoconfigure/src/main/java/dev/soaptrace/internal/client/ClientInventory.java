package dev.soaptrace.internal.client;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.proxy.Hook;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;
import org.springframework.ws.client.core.WebServiceOperations;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Finds the templates that are beans or fields of beans, instrumented or not.
 */
public final class ClientInventory {

	private ClientInventory() {
	}

	public static List<Client> of(ConfigurableListableBeanFactory beans) {
		Map<WebServiceTemplate, String> found = new IdentityHashMap<>();
		for (String name : beans.getSingletonNames()) {
			Object bean = beans.getSingleton(name);
			Object target = (bean != null) ? Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean)
					: null;
			if (target instanceof WebServiceTemplate template) {
				found.put(template, name);
			}
			else if (target != null) {
				Guard.run("look for templates in " + name, () -> findInFields(target, name, found));
			}
		}
		return found.entrySet()
			.stream()
			.filter((entry) -> TemplateHooks.isReal(entry.getKey()))
			.map((entry) -> describe(entry.getValue(), entry.getKey()))
			.sorted(Comparator.comparing(Client::name))
			.toList();
	}

	private static void findInFields(Object bean, String name, Map<WebServiceTemplate, String> found) {
		ReflectionUtils.doWithFields(bean.getClass(), (field) -> {
			if (field.trySetAccessible() && field.get(bean) instanceof WebServiceTemplate template) {
				found.putIfAbsent(template,
						(bean instanceof WebServiceGatewaySupport) ? name : name + "." + field.getName());
			}
		}, (field) -> WebServiceOperations.class.isAssignableFrom(field.getType()));
	}

	private static Client describe(String name, WebServiceTemplate template) {
		List<String> senders = Arrays.stream(template.getMessageSenders())
			.map((sender) -> Hook.unwrap(sender, WebServiceMessageSender.class).getClass().getName())
			.toList();
		// Another provider may load a WSDL or ask a registry.
		Object provider = template.getDestinationProvider();
		boolean fixed = provider != null && (provider.getClass().getNestHost() == WebServiceTemplate.class
				|| provider.getClass().getName().startsWith("org.springframework.boot."));
		return new Client(name, fixed ? Guard.get("read a default URI", template::getDefaultUri) : null, senders,
				TemplateHooks.of(template) != null);
	}

	/**
	 * A template.
	 *
	 * @param name its bean, or the field that holds it
	 * @param uri its default URI, unmasked
	 * @param senders the classes of its senders
	 * @param instrumented whether its calls are recorded
	 */
	public record Client(String name, @Nullable String uri, List<String> senders, boolean instrumented) {
	}

}
