package dev.soaptrace.testing;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import org.junit.jupiter.api.Assumptions;

import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

import static org.awaitility.Awaitility.await;

/**
 * A real database server on a loopback port, started at its first use from the programs
 * that are installed. Without them its tests are skipped, or fail if
 * {@code databases.required} is set.
 */
public enum Server {

	H2 {

		@Override
		boolean isInstalled() {
			return true;
		}

		@Override
		String url(String database) {
			return "jdbc:h2:mem:" + database + ";DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=10000";
		}

		@Override
		public String newDatabase() {
			return url(newName());
		}

	},

	POSTGRESQL {

		private File program(String name) {
			File[] versions = Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
			return find(name, Arrays.stream(versions).map((version) -> version + "/bin"));
		}

		@Override
		boolean isInstalled() {
			return program("initdb") != null;
		}

		/** PostgreSQL refuses to run as root. */
		private List<String> command(String name, String... arguments) {
			List<String> command = new ArrayList<>(
					IS_ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
			command.add(program(name).toString());
			command.addAll(List.of(arguments));
			return command;
		}

		@Override
		List<String> install(Path data) {
			return command("initdb", "-D", data.toString(), "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale",
					"--no-sync");
		}

		@Override
		List<String> serve(Path data, int port) {
			return command("postgres", "-D", data.toString(), "-h", "127.0.0.1", "-p", String.valueOf(port), "-k", "");
		}

		@Override
		String url(String database) {
			return "jdbc:postgresql://127.0.0.1:" + this.port + "/" + ((database != null) ? database : "postgres")
					+ "?user=test";
		}

	},

	MARIADB {

		@Override
		boolean isInstalled() {
			return find("mariadbd", Stream.of("/usr/sbin")) != null;
		}

		@Override
		List<String> install(Path data) {
			return List.of("mariadb-install-db", "--no-defaults", "--datadir=" + data, "--skip-test-db",
					"--innodb-log-file-size=16M");
		}

		/**
		 * Its default of Latin-1 is left as it is, since the schema must not depend on
		 * it.
		 */
		@Override
		List<String> serve(Path data, int port) {
			return List.of(find("mariadbd", Stream.of("/usr/sbin")).toString(), "--no-defaults", "--datadir=" + data,
					"--user=" + System.getProperty("user.name"), "--bind-address=127.0.0.1", "--port=" + port,
					"--socket=" + data.resolve("socket"), "--skip-grant-tables", "--innodb-log-file-size=16M");
		}

		@Override
		String url(String database) {
			return "jdbc:mariadb://127.0.0.1:" + this.port + "/" + ((database != null) ? database : "") + "?user=test";
		}

	};

	static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));

	private static final AtomicInteger databases = new AtomicInteger();

	int port;

	private Path folder;

	private Process process;

	private boolean announced;

	abstract boolean isInstalled();

	abstract String url(String database);

	List<String> install(Path data) {
		throw new UnsupportedOperationException();
	}

	List<String> serve(Path data, int port) {
		throw new UnsupportedOperationException();
	}

	static File find(String program, Stream<String> folders) {
		return Stream.concat(Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)), folders)
			.map((folder) -> new File(folder, program))
			.filter(File::canExecute)
			.findFirst()
			.orElse(null);
	}

	static String newName() {
		return "history" + databases.incrementAndGet();
	}

	public static JdbcTemplate sql(String url) {
		return new JdbcTemplate(new DriverManagerDataSource(url));
	}

	/**
	 * Creates an empty database, and gives its URL.
	 */
	public String newDatabase() {
		assumeInstalled();
		start();
		String name = newName();
		sql(url(null)).execute("CREATE DATABASE " + name);
		return url(name);
	}

	private void assumeInstalled() {
		if (isInstalled()) {
			return;
		}
		Assert.state("false".equals(System.getProperty("databases.required", "false")),
				"databases.required is set, but " + this + " is not installed");
		if (!this.announced) {
			this.announced = true;
			// Surefire sends System.err to a file, but passes on the process's own
			// stream.
			new PrintStream(new FileOutputStream(FileDescriptor.err), true)
				.println("[WARNING] The history's tests on " + this + " are SKIPPED: it is not installed.");
		}
		Assumptions.abort(this + " is not installed");
	}

	/**
	 * Starts the server, unless it runs.
	 */
	public synchronized void start() {
		try {
			if (this.folder == null) {
				create();
			}
			await().atMost(Duration.ofSeconds(60)).pollDelay(Duration.ZERO).ignoreExceptions().until(() -> {
				// After a crash it refuses to start until the last of its processes has
				// gone.
				if (this.process == null || !this.process.isAlive()) {
					this.process = launch(serve(this.folder.resolve("data"), this.port));
				}
				return sql(url(null)).queryForObject("SELECT 1", Integer.class) == 1;
			});
		}
		catch (IOException | InterruptedException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private void create() throws IOException, InterruptedException {
		this.folder = Files.createTempDirectory("soaptrace-" + name());
		if (IS_ROOT && this == POSTGRESQL) {
			Files.setOwner(this.folder,
					this.folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
		}
		Runtime.getRuntime().addShutdownHook(new Thread(() -> {
			kill();
			FileSystemUtils.deleteRecursively(this.folder.toFile());
		}));
		int status = launch(install(this.folder.resolve("data"))).waitFor();
		Assert.state(status == 0, Files.readString(this.folder.resolve("log")));
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			this.port = free.getLocalPort();
		}
	}

	private Process launch(List<String> command) throws IOException {
		return new ProcessBuilder(command).directory(this.folder.toFile())
			.redirectErrorStream(true)
			.redirectOutput(ProcessBuilder.Redirect.appendTo(this.folder.resolve("log").toFile()))
			.start();
	}

	/**
	 * Ends the server without warning.
	 */
	public void kill() {
		if (this.process != null) {
			List<ProcessHandle> children = this.process.descendants().toList();
			this.process.destroyForcibly();
			children.forEach(ProcessHandle::destroyForcibly);
			this.process.onExit().join();
		}
	}

}
