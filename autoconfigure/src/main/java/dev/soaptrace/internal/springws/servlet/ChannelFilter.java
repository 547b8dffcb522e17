package dev.soaptrace.internal.springws.servlet;

import java.io.IOException;

import dev.soaptrace.internal.failure.Guard;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

import org.springframework.core.Ordered;

/**
 * Begins a served call before Spring Security, so that authentication is inside its time
 * and a refusal is an exchange. It reads nothing of the request's body.
 */
public final class ChannelFilter implements Filter {

	/** Right behind Boot's filter for the HTTP span. */
	public static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 2;

	private final ServletInstrumenter servlets;

	public ChannelFilter(ServletInstrumenter servlets) {
		this.servlets = servlets;
	}

	@Override
	public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
			throws IOException, ServletException {
		if (request instanceof HttpServletRequest in && response instanceof HttpServletResponse out
				&& (ServletCall.of(in) != null || isSoap(in))) {
			ServletCall.serve(this.servlets.server(), in, out, (tappedIn, tappedOut) -> {
				chain.doFilter(tappedIn, tappedOut);
				return null;
			});
		}
		else {
			chain.doFilter(request, response);
		}
	}

	private boolean isSoap(HttpServletRequest request) {
		return "POST".equals(request.getMethod()) && Boolean.TRUE.equals(Guard.get("instrument a servlet", () -> {
			this.servlets.wrapAdapters();
			return this.servlets.serves(request);
		}));
	}

}
