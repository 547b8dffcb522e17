package dev.soaptrace.internal.springws.servlet;

import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.server.ServerTransports;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/**
 * A request whose asynchronous reply is copied too. The container would hand out its own
 * response for that, and not ours.
 */
final class TappedRequest extends HttpServletRequestWrapper implements ServerTransports.Servlets.Unchanged {

	private final ReplyTap tap;

	private volatile @Nullable ContextWrapper context;

	TappedRequest(HttpServletRequest request, ReplyTap tap) {
		super(request);
		this.tap = tap;
	}

	@Override
	public AsyncContext startAsync() {
		return tapped(super.startAsync());
	}

	@Override
	public AsyncContext getAsyncContext() {
		return tapped(super.getAsyncContext());
	}

	private AsyncContext tapped(AsyncContext real) {
		ContextWrapper known = this.context;
		if (known == null || known.target() != real) {
			known = new ContextWrapper(real, this.tap);
			this.context = known;
		}
		return known.proxy();
	}

	private static final class ContextWrapper extends Wrapper<AsyncContext> {

		private final ReplyTap tap;

		ContextWrapper(AsyncContext context, ReplyTap tap) {
			super(unwrap(context, AsyncContext.class), AsyncContext.class);
			this.tap = tap;
		}

		@Intercepts(AsyncContext.class)
		@Nullable ServletResponse getResponse() {
			ServletResponse response = target().getResponse();
			return (response instanceof HttpServletResponse http) ? TappedResponse.of(http, this.tap) : response;
		}

	}

}
