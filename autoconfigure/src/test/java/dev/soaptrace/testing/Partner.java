package dev.soaptrace.testing;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A server on a loopback port that answers with the very bytes that a test gives it.
 */
public final class Partner implements AutoCloseable {

	private final ServerSocket socket;

	private final ExecutorService threads = Executors.newCachedThreadPool();

	private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

	private final List<HttpMessage> requests = new CopyOnWriteArrayList<>();

	private volatile Reply reply = Reply.soap(200, Stack.SAAJ_11, Soap.envelope(Soap.payload("Done", "")));

	public Partner() {
		try {
			this.socket = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.submit(() -> {
			while (true) {
				Socket connection = this.socket.accept();
				this.connections.add(connection);
				this.threads.submit(() -> serve(connection));
			}
		});
	}

	/**
	 * An address at which nobody listens.
	 */
	public static String nobody() {
		try (Partner gone = new Partner()) {
			return gone.uri();
		}
	}

	private Void serve(Socket connection) throws Exception {
		try (connection) {
			InputStream in = new BufferedInputStream(connection.getInputStream());
			for (HttpMessage request = HttpMessage.read(in, false); request != null; request = HttpMessage.read(in,
					false)) {
				this.requests.add(request);
				this.reply.write(request, connection);
			}
		}
		finally {
			this.connections.remove(connection);
		}
		return null;
	}

	public String uri() {
		return "http://127.0.0.1:" + this.socket.getLocalPort() + "/ws";
	}

	/**
	 * Sets the reply, and forgets earlier requests.
	 */
	public Partner answer(Reply reply) {
		this.requests.clear();
		this.reply = reply;
		return this;
	}

	public List<HttpMessage> requests() {
		return List.copyOf(this.requests);
	}

	public HttpMessage request() {
		assertThat(this.requests).hasSize(1);
		return this.requests.get(0);
	}

	@Override
	public void close() {
		try {
			this.socket.close();
			for (Socket connection : this.connections) {
				connection.close();
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.threads.shutdownNow();
	}

	/**
	 * What the partner does with a request.
	 */
	public interface Reply {

		Reply SILENCE = (request, socket) -> {
		};

		Reply RESET = (request, socket) -> {
			socket.setSoLinger(true, 0);
			socket.close();
		};

		void write(HttpMessage request, Socket socket) throws IOException;

		static Reply soap(int status, Stack stack, String xml, String... headers) {
			return bytes(status, stack.contentType(), xml.getBytes(StandardCharsets.UTF_8), headers);
		}

		static Reply bytes(int status, String contentType, byte[] body, String... headers) {
			String extra = Arrays.stream(headers).map((header) -> header + "\r\n").collect(Collectors.joining());
			return raw("HTTP/1.1 " + status + " Status\r\nContent-Type: " + contentType + "\r\nContent-Length: "
					+ body.length + "\r\n" + extra + "\r\n" + new String(body, StandardCharsets.ISO_8859_1));
		}

		static Reply raw(String message) {
			return (request, socket) -> socket.getOutputStream().write(message.getBytes(StandardCharsets.ISO_8859_1));
		}

		default Reply thenClose() {
			return (request, socket) -> {
				write(request, socket);
				socket.close();
			};
		}

	}

}
