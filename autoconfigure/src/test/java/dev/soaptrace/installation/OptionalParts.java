package dev.soaptrace.installation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * A bean that is loaded without the class {@link Extra}.
 */
public class OptionalParts implements Supplier<WebServiceTemplate> {

	final List<Extra> extras = new ArrayList<>();

	final List<? extends Extra>[] bounded = null;

	final Map<Extra, WebServiceTemplate> templates = Collections.singletonMap(null, new WebServiceTemplate());

	final Object helper = new Helper();

	@Override
	public WebServiceTemplate get() {
		return this.templates.get(null);
	}

	static class Helper {

		Extra extra;

	}

	static class Extra {

	}

}
