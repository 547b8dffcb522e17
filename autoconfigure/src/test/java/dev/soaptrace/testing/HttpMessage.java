package dev.soaptrace.testing;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An HTTP message as it was on the wire, apart from chunking.
 */
public record HttpMessage(String startLine, List<String> headers, byte[] body) {

	static HttpMessage read(InputStream in, boolean untilClosed) throws IOException {
		String start = line(in);
		if (start == null) {
			return null;
		}
		List<String> headers = new ArrayList<>();
		for (String line = line(in); line != null && !line.isEmpty(); line = line(in)) {
			headers.add(line);
		}
		HttpMessage head = new HttpMessage(start, headers, new byte[0]);
		if (!head.header("Content-Length").isEmpty()) {
			return new HttpMessage(start, headers,
					in.readNBytes(Integer.parseInt(head.header("Content-Length").get(0))));
		}
		if (head.header("Transfer-Encoding").isEmpty()) {
			return untilClosed ? new HttpMessage(start, headers, in.readAllBytes()) : head;
		}
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		for (String size = line(in); size != null && !"0".equals(size); size = line(in)) {
			body.write(in.readNBytes(Integer.parseInt(size, 16)));
			line(in);
		}
		line(in);
		return new HttpMessage(start, headers, body.toByteArray());
	}

	private static String line(InputStream in) throws IOException {
		StringBuilder line = new StringBuilder();
		for (int b = in.read(); b != '\n'; b = in.read()) {
			if (b < 0) {
				return null;
			}
			line.append((char) b);
		}
		return line.toString().stripTrailing();
	}

	/**
	 * Sends a request to a loopback port, on a connection of its own.
	 */
	public static HttpMessage send(int port, String method, String path, byte[] body, String... headers) {
		try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
			socket.setSoTimeout(30_000);
			StringBuilder head = new StringBuilder(method + " " + path
					+ " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: " + body.length + "\r\n");
			Arrays.stream(headers).forEach((header) -> head.append(header).append("\r\n"));
			socket.getOutputStream().write((head + "\r\n").getBytes(StandardCharsets.ISO_8859_1));
			socket.getOutputStream().write(body);
			return read(new BufferedInputStream(socket.getInputStream()), true);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	public List<String> header(String name) {
		return this.headers.stream()
			.filter((header) -> header.regionMatches(true, 0, name + ":", 0, name.length() + 1))
			.map((header) -> header.substring(name.length() + 1).strip())
			.toList();
	}

	public int status() {
		return Integer.parseInt(this.startLine.split(" ")[1]);
	}

	public String text() {
		return new String(this.body, StandardCharsets.UTF_8);
	}

	public JsonNode json() {
		return JsonMapper.shared().readTree(this.body);
	}

	/**
	 * Every byte, less what differs between any two calls and the trace context.
	 */
	public String comparable() {
		String kept = this.headers.stream()
			.filter((header) -> !header.matches("(?i)(date|traceparent):.*"))
			.collect(Collectors.joining("\n"));
		return (this.startLine + "\n" + kept + "\n\n" + new String(this.body, StandardCharsets.ISO_8859_1))
			.replaceAll("\"timestamp\":\"[^\"]*\"", "");
	}

}
