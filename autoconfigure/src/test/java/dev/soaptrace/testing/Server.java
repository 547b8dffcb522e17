package dev.soaptrace.testing;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

		private List<String> command(String name, String... arguments) {
			return unprivileged(program(name), arguments);
		}

		@Override
		List<String> install(Path data) {
			return command("initdb", "-D", data.toString(), "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale",
					"--no-sync");
		}

		@Override
		List<String> serve(Path data, int port) {
			return command("postgres", "-D", data.toString(), "-h", "127.0.0.1", "-p", String.valueOf(port), "-k", "",
					"-c", "log_line_prefix=%d ");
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
					"--innodb-log-file-size=64M");
		}

		/**
		 * Its default of Latin-1 is left as it is, since the schema must not depend on
		 * it.
		 */
		@Override
		List<String> serve(Path data, int port) {
			return List.of(find("mariadbd", Stream.of("/usr/sbin")).toString(), "--no-defaults", "--datadir=" + data,
					"--user=" + System.getProperty("user.name"), "--bind-address=127.0.0.1", "--port=" + port,
					"--socket=" + data.resolve("socket"), "--skip-grant-tables", "--innodb-log-file-size=64M",
					"--log-bin=binlog");
		}

		@Override
		String url(String database) {
			return "jdbc:mariadb://127.0.0.1:" + this.port + "/" + ((database != null) ? database : "") + "?user=test";
		}

	};

	static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));

	private static final AtomicInteger databases = new AtomicInteger();

	private static final Set<Object> announced = ConcurrentHashMap.newKeySet();

	int port;

	private Path folder;

	private Process process;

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

	/** PostgreSQL and PgBouncer refuse to run as root. */
	static List<String> unprivileged(File program, String... arguments) {
		List<String> command = new ArrayList<>(
				IS_ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
		command.add(program.toString());
		command.addAll(List.of(arguments));
		return command;
	}

	static int freePort() throws IOException {
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return free.getLocalPort();
		}
	}

	public static String nameOf(String url) {
		return url.replaceAll(".*(history\\d+).*", "$1");
	}

	/**
	 * What PostgreSQL has logged about a database.
	 */
	public List<String> logOf(String url) throws IOException {
		return Files.readAllLines(this.folder.resolve("log"), StandardCharsets.ISO_8859_1)
			.stream()
			.filter((line) -> line.matches(nameOf(url) + "\\D.*"))
			.toList();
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
		return newDatabase("");
	}

	public String newDatabase(String options) {
		assumeInstalled(this, isInstalled());
		start();
		String name = newName();
		sql(url(null)).execute("CREATE DATABASE " + name + " " + options);
		return url(name);
	}

	static void assumeInstalled(Object program, boolean installed) {
		if (installed) {
			return;
		}
		Assert.state("false".equals(System.getProperty("databases.required", "false")),
				"databases.required is set, but " + program + " is not installed");
		if (announced.add(program)) {
			// Surefire sends System.err to a file, but passes on the process's own
			// stream.
			new PrintStream(new FileOutputStream(FileDescriptor.err), true)
				.println("[WARNING] The history's tests on " + program + " are SKIPPED: it is not installed.");
		}
		Assumptions.abort(program + " is not installed");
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
		this.port = freePort();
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
