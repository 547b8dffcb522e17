package dev.soaptrace.headers;

import java.nio.file.Path;
import java.util.List;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.apache.wss4j.common.crypto.Crypto;
import org.apache.wss4j.common.crypto.Merlin;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.config.annotation.WsConfigurer;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.security.wss4j2.Wss4jSecurityInterceptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Real WSS4J signatures in both directions, over the headers that we add.
 */
class SigningTests {

	static Crypto crypto;

	@AutoClose
	static App app;

	@BeforeAll
	static void start(@TempDir Path folder) throws Exception {
		Path store = folder.resolve("keys.p12");
		Process keytool = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
				"-genkeypair", "-keyalg", "RSA", "-alias", "test", "-dname", "CN=test", "-storepass", "changeit",
				"-keystore", store.toString())
			.start();
		assertThat(keytool.waitFor()).isZero();
		Merlin merlin = new Merlin();
		merlin.setKeyStore(java.security.KeyStore.getInstance(store.toFile(), "changeit".toCharArray()));
		crypto = merlin;
		app = App.server(List.of(Shop.class, OnEveryStack.class, Signed.class), "soaptrace.propagation=both",
				"soaptrace.messages.capture=all", "soaptrace.messages.levels=transport,service",
				"soaptrace.destinations.self.uri=http://127.0.0.1:*/**",
				"soaptrace.destinations.self.soap-headers[0]=<Client xmlns=\"urn:bank\"><Id>fixed-id</Id></Client>");
	}

	static Wss4jSecurityInterceptor security(String parts) throws Exception {
		Wss4jSecurityInterceptor security = new Wss4jSecurityInterceptor();
		security.setSecurementActions("Signature");
		security.setSecurementUsername("test");
		security.setSecurementPassword("changeit");
		security.setSecurementSignatureCrypto(crypto);
		security.setSecurementSignatureKeyIdentifier("DirectReference");
		security.setSecurementSignatureParts("Body;" + parts);
		security.setValidationActions("Signature");
		security.setValidationSignatureCrypto(crypto);
		security.afterPropertiesSet();
		return security;
	}

	static WebServiceTemplate template(Sender sender, Stack stack, ClientInterceptor after) throws Exception {
		return app.reset()
			.template(sender.create(), stack,
					security("{}{urn:bank}Client;{}{urn:bank}Call;{}{https://www.w3.org/TR/trace-context/}traceparent"),
					after);
	}

	@ParameterizedTest
	@CsvSource({ "URL_CONNECTION, SAAJ_11", "JDK, SAAJ_12", "HTTP_COMPONENTS, SAAJ_11", "REQUEST_FACTORY, SAAJ_12",
			"JDK, AXIOM_11" })
	void ourHeadersAreSignedAndBothSignaturesVerify(Sender sender, Stack stack) throws Exception {
		try (HeaderScope scope = CallHeaders.none().soapText(new QName("urn:bank", "Call"), "one").open()) {
			assertThat(Soap.call(template(sender, stack, Interceptors.onRequest((context) -> true)),
					app.uri("/" + stack), Soap.payload("Echo", "<a>1</a>")))
				.contains("<a>1</a>");
			assertThat(scope.replySoapHeader(new QName("urn:bank", "Stamp"))).isPresent();
		}
		SoapExchange client = app.exchange(2, Side.CLIENT);
		assertThat(StringUtils.countOccurrencesOf(client.request().body(), "<ds:Reference ")).isEqualTo(4);
		assertThat(client.request().body()).containsPattern("BinarySecurityToken [^>]*>\\*\\*\\*<");
		assertThat(client.request().serviceBody()).contains("traceparent").doesNotContain("Signature");
		assertThat(client.response().body()).containsPattern("<b:Stamp [^>]*wsu:Id=");
		assertThat(app.exchange(2, Side.SERVER).response().serviceBody()).contains("Stamp").doesNotContain("Signature");
	}

	@Test
	void headerChangedAfterSigningIsRefused() throws Exception {
		QName call = new QName("urn:bank", "Call");
		WebServiceTemplate template = template(Sender.JDK, Stack.SAAJ_11, Interceptors.onRequest((context) -> {
			((SoapMessage) context.getRequest()).getSoapHeader().examineHeaderElements(call).next().setText("forged");
			return true;
		}));
		try (HeaderScope scope = CallHeaders.none().soapText(call, "one").open()) {
			catchThrowable(() -> Soap.call(template, app.uri("/ws"), Soap.payload("Echo", "")));
		}
		assertThat(app.exchange(2, Side.SERVER).fault().reason()).contains("signature");
	}

	static class Signed implements WsConfigurer, SoapInspector<Void> {

		@Override
		public void addInterceptors(List<EndpointInterceptor> interceptors) {
			interceptors.add(ThrowingSupplier.of(() -> security("{}{urn:bank}Stamp")).get());
		}

		@Override
		public void after(SoapCall call, Void state) {
			if (call.side() == Side.SERVER) {
				((SoapMessage) call.response()).getSoapHeader()
					.addHeaderElement(new QName("urn:bank", "Stamp", "b"))
					.setText("seen");
			}
		}

	}

}
