package dev.soaptrace.transports;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Properties;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.soaptrace.exchange.Outcome;
import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Partner;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import jakarta.mail.internet.MimeMessage;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.soap.client.SoapFaultClientException;
import org.springframework.ws.transport.mail.MailMessageReceiver;
import org.springframework.ws.transport.mail.MailMessageSender;
import org.springframework.ws.transport.mail.monitor.PollingMonitoringStrategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

/**
 * Calls by mail, through an SMTP and IMAP server on loopback.
 */
class MailTests {

	private static final String ECHO = Soap.payload("Echo",
			"<s:name>Zoë</s:name><s:password>hunter2secret</s:password>");

	private static GreenMail mail;

	private static App on;

	private static App off;

	@BeforeAll
	static void start() {
		mail = new GreenMail(new ServerSetup[] { ServerSetup.SMTP.dynamicPort(), ServerSetup.IMAP.dynamicPort() });
		mail.start();
		List.of("on", "off", "client", "nobody").forEach((user) -> mail.setUser(user + "@localhost", user, "letmein"));
		List<Class<?>> sources = List.of(Dispatching.class, Mailbox.class);
		on = App.client(sources, "mailbox=on", "soaptrace.messages.capture=all",
				"soaptrace.server.fields.tenant.transport-header=X-Tenant",
				"soaptrace.server.fields.absent.transport-header=X-Absent",
				"soaptrace.destinations.shop.uri=mailto:on@localhost",
				"soaptrace.destinations.shop.transport-headers.X-Tenant=acme");
		off = App.client(sources, "mailbox=off", "soaptrace.enabled=false");
	}

	@AfterAll
	static void stop() {
		on.close();
		off.close();
		mail.stop();
	}

	@BeforeEach
	void reset() {
		on.reset();
	}

	@Test
	void bothSidesShareOneTraceAndCaptureMaskedMessages() throws Exception {
		assertThat(Soap.call(patient(on), "mailto:on@localhost?subject=Order", ECHO)).contains("Zoë", "hunter2secret");
		SoapExchange server = on.exchange(2, Side.SERVER);
		assertThat(server.parentSpanId()).isEqualTo(on.exchange(2, Side.CLIENT).spanId());
		assertThat(server.fields()).containsOnlyKeys("tenant");
		assertThat(on.exchanges(2)).allSatisfy((exchange) -> {
			assertThat(exchange.outcome()).isEqualTo(Outcome.SUCCESS);
			assertThat(exchange.operation()).isEqualTo("Echo");
			assertThat(exchange.transport()).isEqualTo("mailto");
			assertThat(exchange.uri()).startsWith("mailto:on@localhost");
			assertThat(exchange.request().body()).contains("Zoë", "***");
			assertThat(exchange.response().body()).contains("Zoë", "***");
			assertThat(exchange.toString()).doesNotContain("hunter2", "letmein");
		});
	}

	@Test
	void aFaultIsAFaultOnBothSides() {
		assertThatExceptionOfType(SoapFaultClientException.class)
			.isThrownBy(() -> Soap.call(patient(on), "mailto:on@localhost", Soap.payload("SoldOut", "")));
		assertThat(on.exchanges(2)).extracting(SoapExchange::outcome).containsOnly(Outcome.FAULT);
	}

	@Test
	void aRequestGainsOnlyTheTraceContext() throws Exception {
		Soap.call(on.template(sender(smtp()), Stack.SAAJ_11), "mailto:nobody@localhost", ECHO);
		String traced = newest("nobody");
		Soap.call(off.template(sender(smtp()), Stack.SAAJ_11), "mailto:nobody@localhost", ECHO);
		assertThat(traced).contains("traceparent: ");
		assertThat(traced.replaceAll("traceparent: .*\\R", "")).isEqualTo(newest("nobody"));
	}

	@Test
	void aReplyIsTheSame() throws Exception {
		Soap.call(patient(off), "mailto:on@localhost", ECHO);
		String traced = newest("client").replace("on@localhost", "off@localhost");
		assertThat(on.exchange().outcome()).isEqualTo(Outcome.SUCCESS);
		Soap.call(patient(off), "mailto:off@localhost", ECHO);
		assertThat(traced).isEqualTo(newest("client"));
	}

	@Test
	void aMissingReplyIsAnErrorAlthoughNothingIsThrown() throws Exception {
		assertThat(Soap.call(on.template(sender(smtp()), Stack.SAAJ_11), "mailto:nobody@localhost", ECHO)).isNull();
		assertThat(on.exchangeWithSpanAndTimer().error().type()).isEqualTo("ReplyTimeout");
	}

	@Test
	void aMailServerThatIsDownIsAnErrorWithTheSameException() throws Exception {
		MailMessageSender sender = sender("smtp://127.0.0.1:" + URI.create(Partner.nobody()).getPort());
		Throwable expected = catchThrowable(
				() -> Soap.call(off.template(sender, Stack.SAAJ_11), "mailto:on@localhost", ECHO));
		assertThatThrownBy(() -> Soap.call(on.template(sender, Stack.SAAJ_11), "mailto:on@localhost", ECHO))
			.hasSameClassAs(expected)
			.hasMessage(expected.getMessage());
		assertThat(on.exchangeWithSpanAndTimer().outcome()).isEqualTo(Outcome.ERROR);
	}

	/**
	 * The sender sleeps for a fixed time and then looks once. This one looks when the
	 * reply is there.
	 */
	private static WebServiceTemplate patient(App app) throws Exception {
		int before = received("client").size();
		MailMessageSender sender = sender(smtp());
		sender.setSession(jakarta.mail.Session.getInstance(new Properties(), new jakarta.mail.Authenticator() {
			@Override
			protected jakarta.mail.PasswordAuthentication getPasswordAuthentication() {
				await().pollInterval(Duration.ofMillis(5)).until(() -> received("client").size() > before);
				return new jakarta.mail.PasswordAuthentication("client", "letmein");
			}
		}));
		sender.setStoreUri(imap("client"));
		return app.template(sender, Stack.SAAJ_11);
	}

	private static MailMessageSender sender(String smtp) throws Exception {
		MailMessageSender sender = new MailMessageSender();
		sender.setFrom("client@localhost");
		sender.setTransportUri(smtp);
		sender.setStoreUri(imap("client:letmein"));
		sender.setReceiveSleepTime(0);
		return sender;
	}

	private static String smtp() {
		return "smtp://127.0.0.1:" + mail.getSmtp().getPort();
	}

	private static String imap(String userInfo) {
		return "imap://" + userInfo + "@127.0.0.1:" + mail.getImap().getPort() + "/INBOX";
	}

	private static List<MimeMessage> received(String user) {
		return mail.findReceivedMessages((owner) -> user.equals(owner.getLogin()), (message) -> true).toList();
	}

	/** The whole of a mail, less what differs between any two. */
	private static String newest(String user) {
		List<MimeMessage> messages = received(user);
		return GreenMailUtil.getWholeMessage(messages.get(messages.size() - 1))
			.replaceAll("(?im)^(Received|Date|Message-ID|In-Reply-To|References):.*\\R([ \t].*\\R)*", "");
	}

	static class Mailbox {

		@Bean
		MailMessageReceiver receiver(@Value("${mailbox}") String user, ApplicationContext context) throws Exception {
			PollingMonitoringStrategy polling = new PollingMonitoringStrategy();
			polling.setPollingInterval(20);
			MailMessageReceiver receiver = Dispatching.wire(new MailMessageReceiver(), context);
			receiver.setFrom(user + "@localhost");
			receiver.setStoreUri(imap(user + ":letmein"));
			receiver.setTransportUri(smtp());
			receiver.setMonitoringStrategy(polling);
			return receiver;
		}

	}

}
