package dev.soaptrace.installation;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

/**
 * Templates that change, or call each other, while calls are under way.
 */
class SharedTemplateTests {

	static final String ORDER = Soap.payload("Order", "");

	@AutoClose
	static final Partner partner = new Partner();

	@AutoClose
	static final App app = App.client("soaptrace.destinations.bank.uri=" + partner.uri() + "/bank",
			"soaptrace.destinations.bank.soap-headers[0]=<Key xmlns=\"urn:bank\">bank-key</Key>");

	static final Partner.Reply DONE = Partner.Reply.soap(200, Stack.SAAJ_11, Soap.envelope(ORDER));

	@BeforeEach
	void reset() {
		app.reset();
		partner.answer(DONE);
	}

	static ClientInterceptor[] signing() {
		return new ClientInterceptor[] {
				Interceptors.onRequest((context) -> ((SoapMessage) context.getRequest()).getSoapHeader()
					.addHeaderElement(new QName("urn:bank", "Signed")) != null) };
	}

	@Test
	void interceptorsCanBeReplacedWhileACallWaits() {
		WebServiceTemplate template = app.template(Sender.JDK.create(), Stack.SAAJ_11, signing());
		partner.answer((request, socket) -> {
			template.setInterceptors(signing());
			DONE.write(request, socket);
		});
		assertThat(Soap.call(template, partner.uri(), ORDER)).contains("Order");
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void threadsThatEachSetTheInterceptorsAllGetThemAndOurHeaders() throws Exception {
		WebServiceTemplate template = app.template();
		ExecutorService threads = Executors.newFixedThreadPool(8);
		Callable<String> call = () -> {
			template.setInterceptors(signing());
			return Soap.call(template, partner.uri() + "/bank", ORDER);
		};
		List<Future<String>> results = threads.invokeAll(Collections.nCopies(1000, call));
		threads.shutdown();
		for (Future<String> result : results) {
			assertThat(result.get()).contains("Order");
		}
		assertThat(partner.requests()).hasSize(1000)
			.allSatisfy(
					(request) -> assertThat(request.text()).containsOnlyOnce("<Signed").containsOnlyOnce("bank-key"));
		assertThat(app.exchanges(1000)).noneMatch(SoapExchange::failed);
	}

	@Test
	void interceptorsSetInTheCallbackDoNotCostOurHeaders() {
		WebServiceTemplate template = app.template();
		Soap.call(template, partner.uri() + "/bank", ORDER, (message) -> template.setInterceptors(signing()));
		assertThat(partner.request().text()).contains("<Signed", "bank-key");
		assertThat(app.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.SUCCESS);
	}

	@Test
	void callMadeWhileASenderConnectsIsACallOfItsOwn() {
		WebServiceTemplate tokens = app.template();
		Soap.call(app.template(new HttpUrlConnectionMessageSender() {
			@Override
			protected void prepareConnection(HttpURLConnection connection) throws IOException {
				super.prepareConnection(connection);
				Soap.call(tokens, partner.uri() + "/tokens", Soap.payload("Issue", ""));
			}
		}, Stack.SAAJ_11), partner.uri() + "/bank", ORDER);
		assertThat(partner.requests()).extracting((request) -> request.text().contains("bank-key"))
			.containsExactly(false, true);
		assertThat(app.exchanges(2)).extracting(SoapExchange::operation, SoapExchange::uri, SoapExchange::status)
			.containsExactly(tuple("Issue", partner.uri() + "/tokens", 200),
					tuple("Order", partner.uri() + "/bank", 200));
	}

	@Test
	void errorInAnInterceptorIsNoSuccess() {
		WebServiceTemplate template = app.template(Sender.JDK.create(), Stack.SAAJ_11,
				Interceptors.onReply((context) -> {
					throw new NoClassDefFoundError();
				}));
		assertThatExceptionOfType(NoClassDefFoundError.class)
			.isThrownBy(() -> Soap.call(template, partner.uri(), ORDER));
		assertThat(app.exchangeWithSpanAndTimer().error().type()).isEqualTo("CallAborted");
	}

}
