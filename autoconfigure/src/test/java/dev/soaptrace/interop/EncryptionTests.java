package dev.soaptrace.interop;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;

import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import io.opentelemetry.sdk.trace.data.SpanData;
import org.apache.wss4j.common.crypto.Merlin;
import org.apache.wss4j.dom.handler.WSHandlerConstants;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;

import org.springframework.ws.config.annotation.WsConfigurer;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.server.endpoint.interceptor.EndpointInterceptorAdapter;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.soap.client.core.SoapActionCallback;
import org.springframework.ws.soap.security.wss4j2.Wss4jSecurityInterceptor;
import org.springframework.ws.soap.security.wss4j2.callback.KeyStoreCallbackHandler;
import org.springframework.ws.soap.server.endpoint.annotation.SoapAction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

/**
 * Calls whose bodies WSS4J encrypts, in both directions.
 */
class EncryptionTests {

	private static final String CONTENT = "<s:name>Zoë</s:name><s:password>hunter2secret</s:password>";

	private static final String STORE_PASSWORD = "changeit";

	private static final Merlin crypto = new Merlin();

	private static App capturing;

	private static App excluding;

	private static App searching;

	private static App off;

	@BeforeAll
	static void start(@TempDir Path directory) throws Exception {
		Path keys = directory.resolve("keys.p12");
		Process keytool = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
				"-genkeypair", "-alias", "shop", "-keyalg", "RSA", "-keysize", "2048", "-dname", "CN=shop",
				"-storepass", STORE_PASSWORD, "-keystore", keys.toString())
			.redirectErrorStream(true)
			.start();
		String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		assertThat(keytool.waitFor()).as(output).isZero();
		crypto.setKeyStore(KeyStore.getInstance(keys.toFile(), STORE_PASSWORD.toCharArray()));
		List<Class<?>> sources = List.of(Vault.class, Decrypting.class, OnEveryStack.class);
		capturing = App.server(sources, "soaptrace.messages.capture=all",
				"soaptrace.messages.levels=transport,service");
		searching = App.server(sources, "soaptrace.payload.fields.who=name",
				"soaptrace.payload.failures.named.when=name");
		excluding = App.server(sources, "soaptrace.exclude-operations=Ping");
		off = App.server(sources, "soaptrace.enabled=false");
	}

	@AfterAll
	static void stop() {
		capturing.close();
		excluding.close();
		searching.close();
		off.close();
	}

	@BeforeEach
	void reset() {
		capturing.reset();
		excluding.reset();
	}

	@Test
	void bothSidesBearTheRealOperationInOneTrace() {
		for (App app : List.of(capturing, excluding)) {
			assertThat(call(app, "urn:echo", "Deposit")).isEqualTo(call(off, "urn:echo", "Deposit"))
				.contains("hunter2secret");
			assertThat(app.exchanges(2)).extracting(SoapExchange::operation, SoapExchange::outcome)
				.containsOnly(tuple("Deposit", Outcome.SUCCESS));
			assertThat(app.soapSpans()).extracting(SpanData::getName).containsExactly("soap Deposit", "soap Deposit");
			assertThat(app.timers(Side.SERVER)).extracting((timer) -> timer.getId().getTag("operation.name"))
				.containsExactly("Deposit");
			assertThat(app.exchange(2, Side.SERVER).traceId()).isEqualTo(app.exchange(2, Side.CLIENT).traceId());
		}
	}

	@Test
	void payloadRulesReadThePlainText() {
		assertThat(call(searching.reset(), "urn:echo", "Deposit")).isEqualTo(call(off, "urn:echo", "Deposit"));
		assertThat(searching.exchanges(2)).extracting(SoapExchange::fields, SoapExchange::fault)
			.containsOnly(tuple(Map.of("who", "Zoë"), new Fault("named", "Zoë")));
	}

	@Test
	void anOperationThatOnlyAnActionDeclaresIsRecordedButIsNoTag() {
		call(capturing, "urn:echo", "Withdraw");
		assertThat(capturing.exchange(2, Side.SERVER).operation()).isEqualTo("Withdraw");
		assertThat(capturing.timers(Side.SERVER))
			.extracting((timer) -> timer.getId().getTag("operation.name"),
					(timer) -> timer.getId().getTag("soap.action"))
			.containsExactly(tuple("none", "urn:echo"));
	}

	@Test
	void theWireShowsCipherTextAndTheServiceLevelMaskedPlainText() {
		call(capturing, "urn:echo", "Deposit");
		assertThat(capturing.exchanges(2)).allSatisfy(
				(exchange) -> assertThat(List.of(exchange.request(), exchange.response())).allSatisfy((message) -> {
					assertThat(message.body()).contains("EncryptedData").doesNotContain("Zoë");
					assertThat(message.serviceBody()).contains("Zoë", "***").doesNotContain("hunter2");
				}));
	}

	@Test
	void anEncryptedFaultIsAFaultWithoutTheSecretThatItEchoes() {
		for (App app : List.of(capturing, excluding)) {
			assertThat(call(app, "urn:fail", "Deposit")).isEqualTo(call(off, "urn:fail", "Deposit"))
				.contains("Refused hunter2secret");
			assertThat(app.exchanges(2)).allSatisfy((exchange) -> {
				assertThat(exchange.outcome()).isEqualTo(Outcome.FAULT);
				assertThat(exchange.operation()).isEqualTo("Deposit");
				assertThat(exchange.fault())
					.isEqualTo(new Fault(SoapVersion.SOAP_11.getServerOrReceiverFaultName().toString(), "Refused ***"));
				assertThat(exchange.toString()).doesNotContain("hunter2");
			});
		}
		assertThat(capturing.exchange(2, Side.CLIENT).response().body()).contains("EncryptedData")
			.doesNotContain("Refused");
	}

	@ParameterizedTest
	@EnumSource(names = { "SAAJ_11", "AXIOM_11" })
	void strictModeKnowsThePlainValuesThatAFaultRepeats(Stack stack) {
		try (App strict = App.server(List.of(Vault.class, Decrypting.class, OnEveryStack.class),
				"soaptrace.masking.mode=strict")) {
			catchThrowable(
					() -> Soap.call(strict.template(Sender.JDK.create(), stack, security()), strict.uri("/" + stack),
							Soap.payload("Deposit", "<ssn>219-09-9999</ssn>"), new SoapActionCallback("urn:fail")));
			assertThat(strict.exchanges(2)).extracting((exchange) -> exchange.fault().reason())
				.containsOnly("Refused ***");
		}
	}

	@Test
	void anEncryptedFaultFromAnInterceptorIsAFaultOfTheRealOperation() {
		assertThat(call(capturing, "urn:invalid", "Deposit")).isEqualTo(call(off, "urn:invalid", "Deposit"))
			.contains("Not valid");
		assertThat(capturing.exchanges(2)).extracting(SoapExchange::operation, SoapExchange::outcome)
			.containsOnly(tuple("Deposit", Outcome.FAULT));
		assertThat(capturing.exchange(2, Side.SERVER).response().body()).contains("EncryptedData");
	}

	@Test
	void anEncryptedSoap12FaultIsAFaultToo() {
		Soap.call(capturing.template(Sender.JDK.create(), Stack.SAAJ_12, security()), capturing.uri("/SAAJ_12"),
				Soap.payload("Deposit", CONTENT), new SoapActionCallback("urn:fail"));
		assertThat(capturing.exchanges(2)).extracting(SoapExchange::fault)
			.containsOnly(new Fault(SoapVersion.SOAP_12.getServerOrReceiverFaultName().toString(), "Refused ***"));
	}

	@Test
	void withAxiomTooAFaultLacksTheSecretOfAnEncryptedRequest() {
		Soap.call(excluding.template(Sender.JDK.create(), Stack.AXIOM_11, security()), excluding.uri("/AXIOM_11"),
				Soap.payload("Deposit", CONTENT), new SoapActionCallback("urn:fail"));
		assertThat(excluding.exchanges(2)).extracting((exchange) -> exchange.fault().reason())
			.containsOnly("Refused ***");
	}

	@Test
	void anExcludedOperationIsLeftOutOnBothSides() {
		assertThat(call(excluding, "urn:echo", "Ping")).contains("Zoë");
		call(excluding, "urn:echo", "Deposit");
		assertThat(excluding.exchanges(2)).extracting(SoapExchange::operation).containsOnly("Deposit");
		assertThat(excluding.soapSpans()).hasSize(2);
		assertThat(excluding.timers(Side.SERVER)).hasSize(1);
	}

	@Test
	void aRequestThatCannotBeDecryptedIsAFaultWithoutAnOperation() {
		String request = Soap.envelope("<EncryptedData xmlns=\"http://www.w3.org/2001/04/xmlenc#\"/>");
		assertThat(excluding.post(request, "SOAPAction: urn:echo").comparable())
			.isEqualTo(off.post(request, "SOAPAction: urn:echo").comparable());
		SoapExchange exchange = excluding.exchangeWithSpanAndTimer();
		assertThat(exchange.outcome()).isEqualTo(Outcome.FAULT);
		assertThat(exchange.operation()).isNull();
	}

	private static String call(App app, String action, String operation) {
		try {
			return Soap.call(app.template(Sender.JDK.create(), Stack.SAAJ_11, security()), app.uri("/ws"),
					Soap.payload(operation, CONTENT), new SoapActionCallback(action));
		}
		catch (SoapFaultClientException ex) {
			return ex.toString();
		}
	}

	private static Wss4jSecurityInterceptor security() {
		KeyStoreCallbackHandler passwords = new KeyStoreCallbackHandler();
		passwords.setPrivateKeyPassword(STORE_PASSWORD);
		Wss4jSecurityInterceptor security = new Encrypting();
		security.setSecurementActions("Encrypt");
		security.setSecurementEncryptionUser("shop");
		security.setSecurementEncryptionCrypto(crypto);
		security.setValidationActions("Encrypt");
		security.setValidationDecryptionCrypto(crypto);
		security.setValidationCallbackHandler(passwords);
		try {
			security.afterPropertiesSet();
		}
		catch (Exception ex) {
			throw new IllegalStateException(ex);
		}
		return security;
	}

	/**
	 * Mapped by action, since the payload root is not known before the interceptors run.
	 */
	@Endpoint
	static class Vault {

		@SoapAction("urn:echo")
		@PayloadRoot(namespace = Soap.NS, localPart = "Deposit")
		@PayloadRoot(namespace = Soap.NS, localPart = "Ping")
		@ResponsePayload
		public Source echo(@RequestPayload Element request) {
			return new DOMSource(request);
		}

		@SoapAction("urn:fail")
		@SoapAction("urn:invalid")
		public void fail(@RequestPayload Element request) {
			throw new IllegalStateException("Refused " + request.getLastChild().getTextContent());
		}

	}

	/**
	 * Also encrypts the faults for a caller whose request it could decrypt, which Spring
	 * WS's interceptor does not.
	 */
	static class Encrypting extends Wss4jSecurityInterceptor {

		@Override
		public boolean handleFault(MessageContext context, Object endpoint) throws Exception {
			return !context.containsProperty(WSHandlerConstants.RECV_RESULTS) || handleResponse(context, endpoint);
		}

		@Override
		protected void secureMessage(SoapMessage message, MessageContext context) {
			super.secureMessage(message, context);
			// Parses it again. SAAJ cannot look for a fault in a body that WSS4J has
			// replaced, with or without the starter.
			message.getDocument();
		}

	}

	static class Decrypting implements WsConfigurer {

		@Override
		public void addInterceptors(List<EndpointInterceptor> interceptors) {
			interceptors.add(security());
			interceptors.add(new EndpointInterceptorAdapter() {
				@Override
				public boolean handleRequest(MessageContext context, Object endpoint) {
					if (!((SoapMessage) context.getRequest()).getSoapAction().contains("urn:invalid")) {
						return true;
					}
					((SoapMessage) context.getResponse()).getSoapBody()
						.addClientOrSenderFault("Not valid", Locale.ENGLISH);
					return false;
				}
			});
		}

	}

}
