package dev.soaptrace.internal.jaxws.metro;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

import com.oracle.webservices.api.databinding.JavaCallInfo;
import com.sun.xml.ws.api.databinding.Databinding;
import com.sun.xml.ws.api.message.Packet;
import com.sun.xml.ws.model.AbstractSEIModelImpl;
import org.jspecify.annotations.Nullable;

/**
 * Sees what a port makes of its reply. Metro reads that only after the last tube, so a
 * reply that is cut or malformed looks good to all of them.
 */
final class Unmarshalling implements InvocationHandler {

	/** Where a reply holds its call, between the last tube and here. */
	static final String CALL = "dev.soaptrace.call";

	private final Databinding target;

	private Unmarshalling(Databinding target) {
		this.target = target;
	}

	/**
	 * Watches the ports that are made from a model from now on.
	 */
	static boolean watch(AbstractSEIModelImpl model) {
		Databinding own = model.getDatabinding();
		if (own != null
				&& !(Proxy.isProxyClass(own.getClass()) && Proxy.getInvocationHandler(own) instanceof Unmarshalling)) {
			model.setDatabinding((Databinding) Proxy.newProxyInstance(Databinding.class.getClassLoader(),
					new Class<?>[] { Databinding.class }, new Unmarshalling(own)));
		}
		return own != null;
	}

	@Override
	public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
		Object call = ("deserializeResponse".equals(method.getName()) && arguments != null
				&& arguments[0] instanceof Packet reply) ? reply.invocationProperties.remove(CALL) : null;
		Throwable thrown = null;
		try {
			Object result = method.invoke(this.target, arguments);
			thrown = (call != null && result instanceof JavaCallInfo outcome) ? outcome.getException() : null;
			return result;
		}
		catch (InvocationTargetException ex) {
			thrown = ex.getTargetException();
			throw thrown;
		}
		finally {
			if (call instanceof Listener listener) {
				listener.unmarshalled(thrown);
			}
		}
	}

	/**
	 * The call of a reply.
	 */
	interface Listener {

		void unmarshalled(@Nullable Throwable thrown);

	}

}
