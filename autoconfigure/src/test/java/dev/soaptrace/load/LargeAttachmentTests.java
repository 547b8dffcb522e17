package dev.soaptrace.load;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import javax.xml.transform.Source;

import dev.soaptrace.exchange.AttachmentSummary;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Soap;
import dev.soaptrace.testing.Stack;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.util.DigestUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.endpoint.annotation.Endpoint;
import org.springframework.ws.server.endpoint.annotation.PayloadRoot;
import org.springframework.ws.server.endpoint.annotation.ResponsePayload;
import org.springframework.ws.soap.SoapMessage;
import org.springframework.ws.soap.axiom.AxiomSoapMessageFactory;
import org.springframework.ws.transport.http.HttpUrlConnectionMessageSender;
import org.springframework.xml.transform.StringSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Streams an attachment that the heap could not hold a copy of.
 */
class LargeAttachmentTests {

	static final long SIZE = 200L * 1024 * 1024;

	static InputStream content() {
		byte[] block = new byte[1024 * 1024];
		new Random(7).nextBytes(block);
		return new SequenceInputStream(Collections
			.enumeration(Stream.generate(() -> new ByteArrayInputStream(block)).limit(SIZE / block.length).toList()));
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void attachmentArrivesWhole(boolean enabled, @TempDir Path folder) throws IOException {
		assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L * 1024 * 1024);
		try (App app = App.server(List.of(Uploads.class), "uploads=" + folder, "soaptrace.enabled=" + enabled,
				"soaptrace.messages.capture=all", "soaptrace.messages.levels=transport,service")) {
			WebServiceTemplate template = app.template(new HttpUrlConnectionMessageSender() {
				@Override
				protected void prepareConnection(HttpURLConnection connection) throws IOException {
					super.prepareConnection(connection);
					connection.setChunkedStreamingMode(64 * 1024);
				}
			}, Stack.AXIOM_11);
			InputStream once = content();
			String reply = Soap.call(template, app.uri("/ws"), Soap.payload("Upload", ""),
					(message) -> ((SoapMessage) message).addAttachment("scan", () -> once, "application/pdf"));
			assertThat(reply).contains(DigestUtils.md5DigestAsHex(content()));
			assertThat(app.exchanges(enabled ? 2 : 0)).allSatisfy(
					(exchange) -> assertThat(exchange.request().attachments()).extracting(AttachmentSummary::size)
						.containsExactly(SIZE));
		}
	}

	@Endpoint
	static class Uploads {

		@Bean
		static AxiomSoapMessageFactory messageFactory(@Value("${uploads}") String folder) {
			AxiomSoapMessageFactory factory = new AxiomSoapMessageFactory();
			factory.setAttachmentCaching(true);
			factory.setAttachmentCacheDir(new File(folder));
			factory.setMaxMessageSize(DataSize.ofGigabytes(1));
			return factory;
		}

		@PayloadRoot(namespace = Soap.NS, localPart = "Upload")
		@ResponsePayload
		Source upload(MessageContext context) throws IOException {
			try (InputStream scan = ((SoapMessage) context.getRequest()).getAttachment("scan").getInputStream()) {
				return new StringSource(Soap.payload("Done", DigestUtils.md5DigestAsHex(scan)));
			}
		}

	}

}
