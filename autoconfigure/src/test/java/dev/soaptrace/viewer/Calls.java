package dev.soaptrace.viewer;

import java.util.List;

import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.exchange.SoapExchangeRepository;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Soap;

import org.springframework.ws.client.core.WebServiceMessageCallback;

import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * SOAP calls that have reached the history by the time they return.
 */
final class Calls {

	static SoapExchange serve(App app, String operation, String content, String... headers) {
		return recorded(app, () -> app.post(Soap.envelope(Soap.payload(operation, content)), headers));
	}

	static SoapExchange make(App app, String uri, String operation, String content) {
		return make(app, uri, operation, content, null);
	}

	static SoapExchange make(App app, String uri, String operation, String content,
			WebServiceMessageCallback callback) {
		// The record is what matters here, also where the call fails.
		return recorded(app,
				() -> catchThrowable(() -> Soap.call(app.template(), uri, Soap.payload(operation, content), callback)));
	}

	static List<SoapExchange> history(App app) {
		return app.bean(SoapExchangeRepository.class).findAll();
	}

	private static SoapExchange recorded(App app, Runnable call) {
		int before = app.exchanges().size();
		call.run();
		return app.exchanges(before + 1).get(before);
	}

}
