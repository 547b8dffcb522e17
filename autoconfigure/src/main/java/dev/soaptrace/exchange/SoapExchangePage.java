package dev.soaptrace.exchange;

import java.util.List;

/**
 * The answer to a {@link SoapExchangeQuery}.
 *
 * @param exchanges the exchanges that match, the last added first
 * @param total how many exchanges are stored, matching or not
 * @param failures how many of those failed
 */
public record SoapExchangePage(List<SoapExchange> exchanges, long total, long failures) {

	public SoapExchangePage {
		exchanges = List.copyOf(exchanges);
	}

}
