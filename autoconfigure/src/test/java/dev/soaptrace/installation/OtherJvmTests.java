package dev.soaptrace.installation;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.testing.App;
import dev.soaptrace.testing.Shop;
import dev.soaptrace.testing.Soap;
import io.opentelemetry.context.ContextStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.core.support.WebServiceGatewaySupport;
import org.springframework.ws.client.support.WebServiceAccessor;
import org.springframework.ws.server.endpoint.MethodEndpoint;
import org.springframework.ws.server.endpoint.mapping.AbstractMethodEndpointMapping;
import org.springframework.ws.soap.addressing.server.AbstractActionEndpointMapping;
import org.springframework.ws.soap.server.endpoint.mapping.DelegatingSoapEndpointMapping;
import org.springframework.ws.transport.AbstractSenderConnection;
import org.springframework.ws.transport.AbstractWebServiceConnection;
import org.springframework.ws.transport.http.JdkHttpClientConnection;
import org.springframework.ws.transport.http.MessageDispatcherServlet;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Applications that need a JVM of their own: one with Spring WS on the module path, and
 * ones with a Spring WS whose private fields have changed.
 */
class OtherJvmTests {

	static final List<String> CLASS_PATH = List.of(System.getProperty("java.class.path").split(File.pathSeparator));

	static final String SPRING_WS = CLASS_PATH.stream()
		.filter((jar) -> jar.contains("spring-ws-core"))
		.findFirst()
		.orElseThrow();

	static final List<String> WHOLE = List.of("CLIENT 200 key=true traceparent=true body=true",
			"SERVER 200 operation=true body=true", "client instrumented=true", "servlet instrumented=true",
			"OpenTelemetry's storage was still open");

	@TempDir
	Path folder;

	private String run(List<String> classPath, List<String> options, String... arguments) throws Exception {
		List<String> command = new ArrayList<>(
				List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1",
						"-XX:+UseSerialGC", "-cp", String.join(File.pathSeparator, classPath)));
		command.addAll(options);
		command.add(Main.class.getName());
		command.addAll(List.of(arguments));
		Path log = this.folder.resolve("output.log");
		Process process = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
		try {
			assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
		}
		finally {
			process.destroyForcibly();
		}
		return Files.readString(log);
	}

	@Test
	void modulePathIsAsTheClassPath() throws Exception {
		String output = run(CLASS_PATH.stream().filter((jar) -> !jar.equals(SPRING_WS)).toList(),
				List.of("--module-path", SPRING_WS, "--add-modules", "ALL-MODULE-PATH,ALL-DEFAULT"));
		assertThat(output).contains("named=true").contains(WHOLE).doesNotContain("WARN");
	}

	@Test
	void renamedFieldsChangeNothing() throws Exception {
		assertThat(run(patched(false), List.of())).contains(WHOLE).doesNotContain("WARN");
	}

	@Test
	void fieldsThatCannotBeFoundAreWarnedOfAndReportedAndCallsAreStillTraced() throws Exception {
		String output = run(patched(true), List.of());
		assertThat(output).contains("CLIENT 200 key=true traceparent=true body=true",
				"SERVER 200 operation=false body=false", "client instrumented=true", "servlet instrumented=false");
		for (String field : List.of("AbstractWebServiceConnection.tis", "AbstractMethodEndpointMapping.endpointMap")) {
			assertThat(output.lines().filter((line) -> line.contains(field + " is missing"))).satisfiesExactly(
					(logged) -> assertThat(logged).contains("WARN", "Use a version"),
					(reported) -> assertThat(reported).startsWith("reported"));
		}
	}

	@Test
	void validateThatCannotSeeTheEndpointsStopsTheStart() throws Exception {
		assertThat(run(patched(true), List.of(), "validate")).contains("validate cannot be shown all endpoints")
			.doesNotContain("CLIENT");
	}

	/**
	 * Gives each private field of the classes that we look into another name.
	 * @param twins whether to add a second field of each type, so that this tells nothing
	 */
	private List<String> patched(boolean twins) throws IOException {
		Path classes = Files.createDirectory(this.folder.resolve("classes"));
		for (Class<?> type : List.of(WebServiceAccessor.class, WebServiceGatewaySupport.class,
				AbstractWebServiceConnection.class, AbstractSenderConnection.class, JdkHttpClientConnection.class,
				MessageDispatcherServlet.class, MethodEndpoint.class, AbstractMethodEndpointMapping.class,
				AbstractActionEndpointMapping.class, DelegatingSoapEndpointMapping.class)) {
			ClassWriter writer = new ClassWriter(0);
			new ClassReader(type.getName()).accept(new Renaming(writer, type, twins), 0);
			Path file = classes.resolve(type.getName().replace('.', '/') + ".class");
			Files.createDirectories(file.getParent());
			Files.write(file, writer.toByteArray());
		}
		return Stream.concat(Stream.of(classes.toString()), CLASS_PATH.stream()).toList();
	}

	static class Renaming extends ClassVisitor {

		final Class<?> type;

		final boolean twins;

		final Set<String> renamed = new HashSet<>();

		Renaming(ClassWriter writer, Class<?> type, boolean twins) {
			super(Opcodes.ASM9, writer);
			this.type = type;
			this.twins = twins;
		}

		@Override
		public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
			if ((access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) != Opcodes.ACC_PRIVATE) {
				return super.visitField(access, name, descriptor, signature, value);
			}
			this.renamed.add(name);
			if (this.twins) {
				super.visitField(Opcodes.ACC_PRIVATE, name + "Twin", descriptor, signature, null);
			}
			return super.visitField(access, name + "Renamed", descriptor, signature, value);
		}

		@Override
		public MethodVisitor visitMethod(int access, String name, String descriptor, String signature,
				String[] thrown) {
			return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {

				@Override
				public void visitFieldInsn(int opcode, String owner, String field, String fieldType) {
					boolean own = owner.equals(Renaming.this.type.getName().replace('.', '/'))
							&& Renaming.this.renamed.contains(field);
					super.visitFieldInsn(opcode, owner, own ? field + "Renamed" : field, fieldType);
				}

			};
		}

	}

	/**
	 * Calls itself, and prints what was recorded.
	 */
	static class Main {

		final WebServiceTemplate template = new WebServiceTemplate();

		public static void main(String[] arguments) {
			System.out.println("named=" + WebServiceTemplate.class.getModule().isNamed());
			try (App app = App.server(
					List.of(Shop.class, Main.class, (arguments.length > 0) ? Validating.class : Main.class),
					"soaptrace.messages.capture=all", "soaptrace.destinations.self.uri=http://127.0.0.1:*",
					"soaptrace.destinations.self.transport-headers.X-Key=opensesame")) {
				ContextStorage.addWrapper((storage) -> {
					System.out.println("OpenTelemetry's storage was still open");
					return storage;
				});
				Soap.call(app.bean(Main.class).template, app.uri("/ws"), Soap.payload("Echo", ""));
				SoapExchange client = app.exchange(2, Side.CLIENT);
				SoapExchange server = app.exchange(2, Side.SERVER);
				System.out.printf("CLIENT %s key=%s traceparent=%s body=%s%n", client.status(),
						server.request().headers().containsKey("X-Key"), client.traceId().equals(server.traceId()),
						client.response().body() != null);
				System.out.printf("SERVER %s operation=%s body=%s%n", server.status(),
						app.span(server.spanId()).getName().equals("soap Echo"), server.request().body() != null);
				JsonNode report = app.get("/actuator/soapoperations").json();
				System.out.println("client instrumented=" + report.at("/clients/0/instrumented"));
				System.out.println("servlet instrumented=" + report.at("/endpoints/0/instrumented"));
				report.get("warnings").forEach((warning) -> System.out.println("reported " + warning));
			}
		}

	}

	static class Validating implements SoapInspector<Void> {

		@Override
		public void validate(List<EndpointOperation> operations) {
			assertThat(operations).isNotEmpty();
		}

	}

}
