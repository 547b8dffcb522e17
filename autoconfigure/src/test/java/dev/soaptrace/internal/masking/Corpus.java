package dev.soaptrace.internal.masking;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Scores the defaults on a folder of {@code corpus}. A file has the exchanges of one
 * service, with labels such as {@code [[secret:value]]}.
 */
final class Corpus {

	private static final Pattern LABEL = Pattern.compile("\\[\\[(secret|card|iban|keep):(.*?)]]");

	final Map<String, Integer> labelled = new TreeMap<>();

	/** By label, the values that came out wrong. */
	final MultiValueMap<String, String> wrong = new LinkedMultiValueMap<>();

	final int services;

	Corpus(String folder) throws IOException {
		Resource[] files = filesIn(folder);
		this.services = files.length;
		for (Resource file : files) {
			for (List<String> exchange : labelledExchanges(file)) {
				ExchangeMasker masker = Maskers.builtIn();
				exchange.forEach((message) -> score(file.getFilename(), message, masker));
			}
		}
	}

	/**
	 * The messages of each exchange, without their labels.
	 */
	static List<List<String>> exchangesIn(String folder) throws IOException {
		List<List<String>> exchanges = new ArrayList<>();
		for (Resource file : filesIn(folder)) {
			labelledExchanges(file)
				.forEach((exchange) -> exchanges.add(exchange.stream().map(Corpus::unlabelled).toList()));
		}
		return exchanges;
	}

	private static Resource[] filesIn(String folder) throws IOException {
		return new PathMatchingResourcePatternResolver().getResources("classpath:corpus/" + folder + "/*.txt");
	}

	private static List<List<String>> labelledExchanges(Resource file) throws IOException {
		List<List<String>> exchanges = new ArrayList<>();
		for (String part : file.getContentAsString(StandardCharsets.UTF_8).split("(?m)^--- ")) {
			if (part.startsWith("request")) {
				exchanges.add(new ArrayList<>());
			}
			if (!exchanges.isEmpty()) {
				exchanges.get(exchanges.size() - 1).add(part.substring(part.indexOf('\n')).strip());
			}
		}
		return exchanges;
	}

	private static String unlabelled(String text) {
		return LABEL.matcher(text).replaceAll("$2");
	}

	private void score(String service, String message, ExchangeMasker masker) {
		String masked = masker.body(unlabelled(message), false).text();
		Matcher label = LABEL.matcher(message);
		while (label.find()) {
			String value = label.group(2);
			// What leads up to it tells this value from an equal one elsewhere.
			String lead = message.substring(0, label.start()).replaceAll("(?s).*(<|&lt;|]]|\\s(?=\\S))", "");
			boolean right = switch (label.group(1)) {
				case "keep" -> masked.contains(lead + value);
				case "secret" -> !masked.contains(lead + value.substring(0, Math.min(value.length(), 6)))
						&& (value.length() < 8 || !masked.contains(value.substring(value.length() - 6)));
				default -> !masked.contains(value.substring(value.length() - 10));
			};
			this.labelled.merge(label.group(1), 1, Integer::sum);
			if (!right) {
				this.wrong.add(label.group(1), service + ": " + lead + value);
			}
		}
	}

	int right(String label) {
		return this.labelled.getOrDefault(label, 0) - this.wrong.getOrDefault(label, List.of()).size();
	}

	double share(String label) {
		return (double) right(label) / this.labelled.get(label);
	}

	@Override
	public String toString() {
		return this.services + " services: "
				+ this.labelled.entrySet()
					.stream()
					.map((label) -> label.getKey() + " " + right(label.getKey()) + "/" + label.getValue())
					.collect(Collectors.joining(", "));
	}

}
