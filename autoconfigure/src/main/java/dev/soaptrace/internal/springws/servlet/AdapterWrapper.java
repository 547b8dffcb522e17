package dev.soaptrace.internal.springws.servlet;

import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.Wrapper;
import dev.soaptrace.internal.springws.server.ReceiverWrapper;
import dev.soaptrace.internal.springws.server.RequestFactoryWrapper;
import dev.soaptrace.internal.springws.server.ServerInstrumenter;
import dev.soaptrace.internal.springws.server.ServerSide;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.ws.transport.WebServiceMessageReceiver;
import org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter;

/**
 * Stands in for a servlet's handler adapter, which is the one way to its message factory
 * and its receiver. Both get their wrappers here. A request that has not passed the
 * {@link ChannelFilter}, such as an included one, begins its call here too.
 */
final class AdapterWrapper extends Wrapper<WebServiceMessageReceiverHandlerAdapter> {

	private static final BooleanSupplier BEGUN_ALREADY = () -> false;

	private final ServerInstrumenter instrumenter;

	private final Map<WebServiceMessageReceiver, ReceiverWrapper> wrapped = new ConcurrentReferenceHashMap<>(4);

	/** Most adapters have one receiver. */
	private volatile @Nullable ReceiverWrapper last;

	AdapterWrapper(WebServiceMessageReceiverHandlerAdapter adapter, ServerInstrumenter instrumenter) {
		super(adapter, WebServiceMessageReceiverHandlerAdapter.class);
		this.instrumenter = instrumenter;
	}

	@Intercepts(WebServiceMessageReceiverHandlerAdapter.class)
	@Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
		WebServiceMessageReceiver receiver = ("POST".equals(request.getMethod())
				&& handler instanceof WebServiceMessageReceiver plain)
						? Guard.get("instrument a servlet", () -> wrap(plain)) : null;
		if (receiver == null) {
			return target().handle(request, response, handler);
		}
		return ServletCall.serve(this.instrumenter.server(), request, response,
				(in, out) -> target().handle(in, out, receiver));
	}

	private WebServiceMessageReceiver wrap(WebServiceMessageReceiver receiver) {
		ServerSide server = this.instrumenter.server();
		RequestFactoryWrapper.install(target(), server, BEGUN_ALREADY);
		ReceiverWrapper wrapper = this.last;
		if (wrapper == null || wrapper.target() != receiver) {
			wrapper = Objects.requireNonNull(this.wrapped.computeIfAbsent(receiver,
					(key) -> new ReceiverWrapper(receiver, server, this.instrumenter.dispatchers(), (any) -> false)));
			this.last = wrapper;
		}
		// A Java agent names a span after the class of the handler.
		return wrapper.proxy();
	}

}
