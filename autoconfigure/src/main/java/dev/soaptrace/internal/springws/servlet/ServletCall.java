package dev.soaptrace.internal.springws.servlet;

import java.io.IOException;

import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.call.ServerCall;
import dev.soaptrace.internal.call.ThreadScope;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.server.ServedCall;
import dev.soaptrace.internal.springws.server.ServerSide;
import dev.soaptrace.internal.springws.server.ServerTransports;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * A call on a servlet, from the filter until the container has the whole reply. With an
 * asynchronous reply, that is after the filter has returned.
 */
final class ServletCall extends ServedCall implements AsyncListener {

	/** Before Servlet 6.1, the request for an error page is still a POST. */
	private final boolean forErrorPage;

	private final HttpServletRequest request;

	private final ReplyTap reply;

	private ServletCall(Channel channel, HttpServletRequest request, HttpServletResponse response) {
		super(channel);
		ServerCall call = call();
		this.forErrorPage = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null;
		this.request = request;
		this.reply = new ReplyTap(call, response);
		ServerTransports.Servlets.describe(request, call);
		request.setAttribute(KEY, this);
		if (this.forErrorPage) {
			call.discard();
		}
	}

	@Override
	protected boolean isEndedByServlet() {
		return true;
	}

	static @Nullable ServletCall of(HttpServletRequest request) {
		return (ServletCall) request.getAttribute(KEY);
	}

	/**
	 * Runs the rest of a request inside its call, which begins here unless the request
	 * has been here before.
	 */
	static <R, E extends Throwable> @Nullable R serve(ServerSide server, HttpServletRequest request,
			HttpServletResponse response, Rest<R, E> rest) throws E, IOException {
		ServletCall earlier = of(request);
		ServletCall served = (earlier != null) ? earlier
				: Guard.get("begin a call", () -> new ServletCall(server.channel(), request, response));
		if (served == null) {
			return rest.run(request, response);
		}
		boolean returned = false;
		try {
			R result = served.run(request, response, rest);
			returned = true;
			return result;
		}
		finally {
			if (earlier == null && !(returned && served.endsLater())) {
				served.finish(!returned);
			}
			if (served.forErrorPage && served.call().isMapped()) {
				server.gaps()
					.warn("A request that had been refused has reached a SOAP endpoint as the container's error page, and that is not recorded. Map the SOAP servlet to a path of its own, such as /ws/*.");
			}
		}
	}

	private <R, E extends Throwable> @Nullable R run(HttpServletRequest in, HttpServletResponse out, Rest<R, E> rest)
			throws E, IOException {
		ThreadScope guard = call().openScope();
		try {
			HttpServletResponse tapped = TappedResponse.of(out, this.reply);
			return rest.run((tapped != out && this.reply.needsBytes()) ? new TappedRequest(in, this.reply) : in,
					tapped);
		}
		catch (Throwable ex) {
			// A servlet wraps what it may not throw.
			call().escaped((ex.getClass() == ServletException.class && ex.getCause() != null) ? ex.getCause() : ex);
			throw ex;
		}
		finally {
			guard.close();
		}
	}

	private boolean endsLater() {
		try {
			if (this.request.isAsyncStarted()) {
				this.request.getAsyncContext().addListener(this);
				return true;
			}
		}
		catch (IllegalStateException ex) {
			// Another thread has just completed the reply.
		}
		return false;
	}

	@Override
	public void onStartAsync(AsyncEvent event) {
		event.getAsyncContext().addListener(this);
	}

	@Override
	public void onTimeout(AsyncEvent event) {
		// Another listener may still answer, and otherwise the container sends an error.
	}

	@Override
	public void onError(AsyncEvent event) {
		if (event.getThrowable() != null) {
			call().escaped(event.getThrowable());
		}
	}

	@Override
	public void onComplete(AsyncEvent event) {
		finish(false);
	}

	private void finish(boolean threw) {
		call().end(Guard.get("read a servlet's reply", () -> {
			this.request.removeAttribute(KEY);
			return this.reply.finish(threw);
		}));
	}

	/**
	 * What the container would do without us.
	 *
	 * @param <R> its result
	 * @param <E> what it throws
	 */
	interface Rest<R, E extends Throwable> {

		@Nullable R run(HttpServletRequest request, HttpServletResponse response) throws E, IOException;

	}

}
