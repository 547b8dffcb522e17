package dev.soaptrace.internal.proxy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

import org.jspecify.annotations.Nullable;

import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.MethodProxy;
import org.springframework.util.ReflectionUtils;

/**
 * The behaviour of a proxy that stands in for an object of the application. Applications
 * cast senders, connections and factories to their concrete classes, so a proxy is a
 * subclass of its target's class, as near as that class allows.
 *
 * @param <T> the role of the target
 */
public abstract class Hook<T> implements MethodInterceptor {

	private final T target;

	protected Hook(T target) {
		this.target = target;
	}

	/**
	 * The hook behind a proxy, or {@code null} for any other object.
	 */
	public static @Nullable Hook<?> of(@Nullable Object candidate) {
		return (candidate instanceof Factory factory && factory.getCallback(0) instanceof Hook<?> hook) ? hook : null;
	}

	/**
	 * The object behind a proxy, or else the object itself.
	 */
	public static <T> T unwrap(T candidate, Class<T> role) {
		Hook<?> hook = of(candidate);
		return (hook != null) ? role.cast(hook.target) : candidate;
	}

	protected final T target() {
		return this.target;
	}

	/**
	 * Makes the proxy. Where no class can be generated, this is the target itself.
	 */
	public final T proxy(Class<T> role) {
		Object proxy = ProxyClasses.instantiate(this.target.getClass(), this);
		return role.isInstance(proxy) ? role.cast(proxy) : this.target;
	}

	@Override
	public final @Nullable Object intercept(Object proxy, Method method, @Nullable Object[] args, MethodProxy unused)
			throws Throwable {
		if (ReflectionUtils.isEqualsMethod(method)) {
			return proxy == args[0] || this.target.equals(args[0]);
		}
		return invoke(proxy, method, args);
	}

	protected abstract @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] args) throws Throwable;

	/**
	 * Calls the target, and throws just what it throws.
	 */
	protected final @Nullable Object proceed(Method method, @Nullable Object... args) throws Throwable {
		ReflectionUtils.makeAccessible(method);
		try {
			return method.invoke(this.target, args);
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

}
