package dev.soaptrace.internal.springws.client;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.beans.BeanSearch;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Lists the templates that beans are or hold, instrumented or not.
 */
public final class ClientInventory {

	private static final String LATE = "It was made after start-up, or had all its parts replaced, so its calls are not recorded. Call SoapTrace.instrument on it.";

	private static final String THROWS = "One of its getters throws, so its calls are not recorded. Do not override those for the senders, the message factory or the interceptors.";

	private ClientInventory() {
	}

	/**
	 * Lists the templates. One without hooks is not instrumented now, since a call may be
	 * passing through it.
	 */
	public static List<Client> of(BeanSearch.Result search) {
		return search.of(WebServiceTemplate.class)
			.stream()
			.map((found) -> Objects.requireNonNullElse(
					Guard.get("describe a WebServiceTemplate", () -> describe(found.path(), found.object())),
					new Client(found.path(), null, List.of(), THROWS)))
			.toList();
	}

	private static Client describe(String name, WebServiceTemplate template) {
		List<String> senders = Stream.ofNullable(template.getMessageSenders())
			.flatMap(Arrays::stream)
			.map((sender) -> Wrapper.unwrap(sender, WebServiceMessageSender.class).getClass().getName())
			.toList();
		String uri = SpringWsInternals.hasFixedUri(template) ? Guard.get("read a default URI", template::getDefaultUri)
				: null;
		TemplateHooks hooks = TemplateHooks.of(template);
		return new Client(name, uri, senders, (hooks != null) ? hooks.problem() : LATE);
	}

	public static void warnOfProblem(Client client, Gaps gaps) {
		gaps.warn(TemplateHooks.subject(client.name()), client.problem());
	}

}
