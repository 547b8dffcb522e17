package dev.soaptrace.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.springframework.util.FileSystemUtils;

import static org.awaitility.Awaitility.await;

/**
 * A real PgBouncer in transaction mode on a loopback port, in front of the tests'
 * PostgreSQL. Each transaction gets another session than the one before.
 */
public final class PgBouncer implements AutoCloseable {

	private final Path folder;

	private final Process process;

	private final String url;

	public PgBouncer(String direct) throws IOException {
		File program = Server.find("pgbouncer", Stream.of("/usr/sbin"));
		Server.assumeInstalled("PgBouncer", program != null);
		int port = Server.freePort();
		this.url = direct.replace(":" + Server.POSTGRESQL.port + "/", ":" + port + "/");
		this.folder = Files.createTempDirectory("soaptrace-pgbouncer",
				PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
		Path settings = Files.writeString(this.folder.resolve("pgbouncer.ini"), """
				[databases]
				* = host=127.0.0.1 port=%d user=test
				[pgbouncer]
				listen_addr = 127.0.0.1
				listen_port = %d
				unix_socket_dir =
				auth_type = any
				pool_mode = transaction
				default_pool_size = 3
				server_round_robin = 1
				""".formatted(Server.POSTGRESQL.port, port));
		this.process = new ProcessBuilder(Server.unprivileged(program, settings.toString())).redirectErrorStream(true)
			.redirectOutput(ProcessBuilder.Redirect.DISCARD)
			.start();
		await().ignoreExceptions().until(() -> Server.sql(this.url).queryForObject("SELECT 1", Integer.class) == 1);
		// It opens a session only while all others are busy.
		IntStream.range(0, 3)
			.mapToObj((i) -> CompletableFuture.runAsync(() -> Server.sql(this.url).execute("SELECT pg_sleep(0.3)"),
					(task) -> new Thread(task).start()))
			.toList()
			.forEach(CompletableFuture::join);
	}

	public String url() {
		return this.url;
	}

	@Override
	public void close() {
		this.process.destroyForcibly().onExit().join();
		FileSystemUtils.deleteRecursively(this.folder.toFile());
	}

}
