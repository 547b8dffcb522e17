package dev.soaptrace.internal.recording;

import dev.soaptrace.exchange.ExchangePattern;
import dev.soaptrace.exchange.Failure;
import dev.soaptrace.exchange.Fault;
import dev.soaptrace.exchange.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * How an exchange ended. Nothing here is masked yet.
 *
 * @param outcome the outcome
 * @param pattern how the reply travelled
 * @param fault the SOAP fault
 * @param thrown the exception
 * @param failure what went wrong, where nothing was thrown
 */
public record Ending(Outcome outcome, ExchangePattern pattern, @Nullable Fault fault, @Nullable Throwable thrown,
		@Nullable Failure failure) {

	public static Ending success(ExchangePattern pattern) {
		return new Ending(Outcome.SUCCESS, pattern, null, null, null);
	}

	public static Ending fault(Fault fault, @Nullable Throwable thrown) {
		return new Ending(Outcome.FAULT, ExchangePattern.REQUEST_REPLY, fault, thrown, null);
	}

	public static Ending error(Throwable thrown) {
		return new Ending(Outcome.ERROR, ExchangePattern.REQUEST_REPLY, null, thrown, null);
	}

	public static Ending error(String type, String message) {
		return new Ending(Outcome.ERROR, ExchangePattern.REQUEST_REPLY, null, null, new Failure(type, message));
	}

	public static Ending aborted() {
		return error("CallAborted", "A java.lang.Error ended the call. The SOAP stack gives it to the caller alone.");
	}

	public static Ending errorStatus(int status) {
		return error("ErrorStatus", "HTTP status " + status + " without a SOAP fault");
	}

	public Ending as(ExchangePattern pattern) {
		return new Ending(this.outcome, pattern, this.fault, this.thrown, this.failure);
	}

}
