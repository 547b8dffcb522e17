package dev.soaptrace.inspection;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.HttpMessage;
import dev.soaptrace.testing.Interceptors;
import dev.soaptrace.testing.OnEveryStack;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Sender;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import jakarta.xml.bind.annotation.XmlRootElement;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.core.annotation.Order;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingConsumer;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.RequestPayload;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapVersion;
import org.springframework.ws.soap.client.SoapFaultClientException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

class InspectorTests {

	static final List<String> events = new CopyOnWriteArrayList<>();

	static volatile ThrowingConsumer<SoapCall> onBefore;

	static volatile ThrowingConsumer<SoapCall> onAfter;

	@AutoClose
	static final App app = App.server(
			List.of(Shop.class, OnEveryStack.class, Bank.class, Second.class, First.class, Auditing.class),
			"soaptrace.exclude-operations=Transfer");

	@AutoClose
	final Partner partner = new Partner();

	@BeforeEach
	void reset() {
		app.reset();
		events.clear();
		onBefore = (call) -> {
		};
		onAfter = onBefore;
	}

	static HttpMessage post(Stack stack, String operation, String content) {
		return app.post("/" + stack, stack, Soap.envelope(stack.version(), "", Soap.payload(operation, content)));
	}

	static void raise(SoapCall call) {
		throw new IllegalStateException("Broken inspector");
	}

	@ParameterizedTest
	@CsvSource({ "Echo, reply, null", "Notify, none, null", "Fail, reply, IllegalStateException" })
	void serverHooksRunInOrderAndHandOverTheirState(String operation, String reply, String failure) {
		post(Stack.SAAJ_11, operation, "");
		assertThat(events).containsExactly("First before " + operation, "Second before " + operation,
				"Second after its " + operation + " " + reply + " " + failure,
				"First after its " + operation + " " + reply + " " + failure);
		app.exchange();
	}

	@ParameterizedTest
	@CsvSource({ "200, reply, null", "202, none, null", "500, reply, null", "404, none, WebServiceTransportException" })
	void clientHooksRunOnceWhateverTheReply(int status, String reply, String failure) {
		this.partner.answer(Partner.Reply.soap(status, Stack.SAAJ_11,
				(status == 202) ? "" : (status == 500) ? Soap.fault(SoapVersion.SOAP_11, "No") : Soap.envelope("")));
		catchThrowable(() -> Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", "")));
		assertThat(events).containsExactly("First before Order", "Second before Order",
				"Second after its Order " + reply + " " + failure, "First after its Order " + reply + " " + failure);
	}

	@Test
	void inspectorsChangeMessagesAndHeadersOnBothSides() {
		List<String> received = new CopyOnWriteArrayList<>();
		onBefore = (call) -> {
			received.add(call.side() + " " + call.receivedHeader("x-from"));
			call.sendHeader("X-From", call.side().name());
			if (call.side() == Side.SERVER) {
				Interceptors.writePayload(call.request(), Soap.payload("Echo", "changed"));
			}
		};
		onAfter = (call) -> received.add(call.side() + " " + call.receivedHeader("x-from"));
		assertThat(Soap.call(app.template(), app.uri("/ws"), Soap.payload("Echo", "original"))).contains("changed");
		assertThat(received).containsExactly("CLIENT null", "SERVER CLIENT", "SERVER CLIENT", "CLIENT SERVER");
		app.exchanges(2);
	}

	@ParameterizedTest
	@EnumSource
	void excludedOperationIsInspectedWithMethodArgumentsAndResult(Stack stack) {
		List<Object> seen = new CopyOnWriteArrayList<>();
		onBefore = (call) -> {
			seen.add(call.endpoint().method().getName());
			((Transfer) call.arguments().get(0)).amount *= 2;
		};
		onAfter = (call) -> seen.add(((Transfer) call.result()).amount);
		assertThat(post(stack, "Transfer", "<amount>21</amount>").text()).contains("<amount>42</amount>");
		assertThat(seen).containsExactly("transfer", 42);
		assertThat(events).contains("Auditing");
	}

	@ParameterizedTest
	@EnumSource
	void serverRefusalIsAFaultAndTheEndpointDoesNotRun(Stack stack) {
		onBefore = (call) -> {
			throw new SoapCallRefusedException(new QName("urn:bank", "Denied"), "Not <you>");
		};
		assertThat(post(stack, "Fail", "").text()).contains(":Denied<", "Not &lt;you").doesNotContain("Refused");
		assertThat(events).containsExactly("First before Fail", "Second before Fail",
				"First after its Fail reply SoapCallRefusedException");
		assertThat(app.exchangeWithSpanAndTimer().fault().reason()).isEqualTo("Not <you>");
	}

	@ParameterizedTest
	@EnumSource
	void clientRefusalIsAFaultAndNothingIsSent(Sender sender) {
		onBefore = (call) -> {
			throw new SoapCallRefusedException("Not now");
		};
		assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> Soap.call(app.template(sender.create(), Stack.SAAJ_12), this.partner.uri(),
					Soap.payload("Order", "")))
			.withMessage("Not now");
		assertThat(this.partner.requests()).isEmpty();
		assertThat(app.exchangeWithSpanAndTimer()).extracting(SoapExchange::outcome, SoapExchange::sent)
			.containsExactly(Outcome.FAULT, false);
	}

	@ParameterizedTest
	@CsvSource({ "Echo, true", "Echo, false", "Notify, false" })
	void serverInspectorThatThrowsFailsTheCall(String operation, boolean before) {
		onBefore = before ? InspectorTests::raise : onBefore;
		onAfter = before ? onAfter : InspectorTests::raise;
		assertThat(post(Stack.SAAJ_11, operation, "").status()).isEqualTo(500);
		assertThat(app.exchangeWithSpanAndTimer())
			.extracting(SoapExchange::outcome, (exchange) -> exchange.error().message())
			.containsExactly(Outcome.FAULT, "Broken inspector");
		assertThat(events).filteredOn((event) -> event.startsWith("First after"))
			.singleElement()
			.asString()
			.endsWith("IllegalStateException");
	}

	@ParameterizedTest
	@CsvSource({ "200, true", "200, false", "202, false" })
	void clientInspectorThatThrowsFailsTheCall(int status, boolean before) {
		onBefore = before ? InspectorTests::raise : onBefore;
		onAfter = before ? onAfter : InspectorTests::raise;
		this.partner.answer(Partner.Reply.soap(status, Stack.SAAJ_11, (status == 200) ? Soap.envelope("") : ""));
		assertThatIllegalStateException()
			.isThrownBy(() -> Soap.call(app.template(), this.partner.uri(), Soap.payload("Order", "")));
		assertThat(app.exchangeWithSpanAndTimer().error().message()).isEqualTo("Broken inspector");
	}

	@Test
	void inspectorCanLimitItselfInCode() {
		Soap.call(app.template(), this.partner.uri(), Soap.payload("Skipped", ""));
		assertThat(events).isEmpty();
	}

	@Test
	void inspectorStopsTheStartWithItsReason() {
		assertThatIllegalStateException()
			.isThrownBy(
					() -> App.server(List.of(Shop.class, Bank.class, Auditing.class, EveryOperationIsAudited.class)))
			.withMessageContaining("stopped the start: Not audited: [brokenReply, byAction, crash,")
			.withMessageNotContaining("transfer");
	}

	@Test
	void annotationThatNamesNoBeanStopsTheStart() {
		assertThatIllegalStateException().isThrownBy(() -> App.server(List.of(Bank.class)))
			.withMessageContaining("Auditing, which is not a bean");
	}

	@Order(1)
	static class First implements SoapInspector<String> {

		@Override
		public boolean appliesTo(SoapCall call) {
			return !call.operation().getLocalPart().equals("Skipped");
		}

		@Override
		public String before(SoapCall call) throws Exception {
			events.add(getClass().getSimpleName() + " before " + call.operation().getLocalPart());
			return "its " + call.operation().getLocalPart();
		}

		@Override
		public void after(SoapCall call, String state) throws Exception {
			events
				.add(getClass().getSimpleName() + " after " + state + ((call.response() != null) ? " reply " : " none ")
						+ ((call.failure() != null) ? call.failure().getClass().getSimpleName() : null));
		}

	}

	@Order(2)
	static class Second extends First {

		@Override
		public String before(SoapCall call) throws Exception {
			String state = super.before(call);
			onBefore.acceptWithException(call);
			return state;
		}

		@Override
		public void after(SoapCall call, String state) throws Exception {
			super.after(call, state);
			onAfter.acceptWithException(call);
		}

	}

	static class Auditing implements OptInInspector<Void> {

		@Override
		public void after(SoapCall call, Void state) {
			events.add("Auditing");
		}

	}

	static class EveryOperationIsAudited implements SoapInspector<Void> {

		@Override
		public void validate(List<EndpointOperation> operations) {
			List<String> open = operations.stream()
				.filter((operation) -> operation.findAnnotation(InspectedBy.class).isEmpty())
				.map((operation) -> operation.method().getName())
				.sorted()
				.toList();
			Assert.state(open.isEmpty(), "Not audited: " + open);
		}

	}

	@Endpoint
	@InspectedBy(Auditing.class)
	static class Bank {

		@PayloadRoot(namespace = Soap.NS, localPart = "Transfer")
		@ResponsePayload
		Transfer transfer(@RequestPayload Transfer transfer) {
			return transfer;
		}

	}

	@XmlRootElement(name = "Transfer", namespace = Soap.NS)
	public static class Transfer {

		public int amount;

	}

}
