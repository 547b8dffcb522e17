package dev.soaptrace.internal.springws;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.soaptrace.internal.failure.Gaps;
import org.jspecify.annotations.Nullable;

import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.MethodProxy;
import org.springframework.objenesis.instantiator.ObjectInstantiator;
import org.springframework.util.ReflectionUtils;

/**
 * Stands in for an object of the application, and passes on all methods but those that it
 * {@linkplain Intercepts intercepts}. Applications cast senders, connections and
 * factories to their concrete classes, so they are handed a proxy that is a subclass of
 * the target's class, as near as that class allows.
 *
 * @param <T> the role of the target
 */
public abstract class Wrapper<T> implements MethodInterceptor {

	private static final ClassValue<TargetClass> targetClasses = new ClassValue<>() {

		@Override
		protected TargetClass computeValue(Class<?> type) {
			return new TargetClass(ProxyClasses.of(type));
		}

	};

	private final T target;

	private final Routes routes;

	private final T proxy;

	protected Wrapper(T target, Class<T> role) {
		this.target = target;
		TargetClass known = targetClasses.get(target.getClass());
		this.routes = known.routesOf(getClass());
		Object made = (known.instantiator != null) ? ProxyClasses.instantiate(known.instantiator, this) : null;
		this.proxy = role.isInstance(made) ? role.cast(made) : target;
	}

	/**
	 * The wrapper behind a proxy, or {@code null} for any other object.
	 */
	public static @Nullable Wrapper<?> of(@Nullable Object candidate) {
		return (candidate instanceof Factory factory && factory.getCallback(0) instanceof Wrapper<?> wrapper) ? wrapper
				: null;
	}

	/**
	 * The object behind a proxy, or else the object itself.
	 */
	public static <T> T unwrap(T candidate, Class<T> role) {
		Wrapper<?> wrapper = of(candidate);
		return (wrapper != null) ? role.cast(wrapper.target) : candidate;
	}

	/**
	 * Warns of each method that a kind of wrapper waits for in vain.
	 */
	public static void check(Gaps gaps, Class<?>... wrappers) {
		for (Class<?> wrapper : wrappers) {
			check(wrapper, gaps);
		}
	}

	private static void check(Class<?> wrapper, Gaps gaps) {
		for (Method own : wrapper.getDeclaredMethods()) {
			Intercepts intercepts = own.getAnnotation(Intercepts.class);
			if (intercepts != null) {
				Method theirs = ReflectionUtils.findMethod(intercepts.value(), own.getName(), parametersOf(own));
				if (theirs == null || Modifier.isFinal(theirs.getModifiers())) {
					gaps.warn(SpringWsInternals.lacking(intercepts.value(), own.getName(),
							"calls may be recorded in part, and lack their headers"));
				}
			}
		}
	}

	private static Class<?>[] parametersOf(Method own) {
		return Arrays.stream(own.getParameterTypes()).filter((type) -> type != Original.class).toArray(Class<?>[]::new);
	}

	public final T target() {
		return this.target;
	}

	/**
	 * What to hand to Spring WS. Where no class can be generated, this is the target
	 * itself.
	 */
	public final T proxy() {
		return this.proxy;
	}

	/**
	 * Whether to intercept at this moment, or to pass everything on.
	 */
	protected boolean isActive() {
		return true;
	}

	@Override
	public final @Nullable Object intercept(Object self, Method method, @Nullable Object[] args, MethodProxy unused)
			throws Throwable {
		Method own = this.routes.known.get(method);
		own = (own != null) ? own : route(method);
		if (own == method && args.length == 1 && ReflectionUtils.isEqualsMethod(method)) {
			Wrapper<?> other = of(args[0]);
			return this.target.equals((other != null) ? other.target : args[0]);
		}
		if (own == method || !isActive()) {
			return invoke(method, this.target, args);
		}
		if (own.getParameterCount() == args.length) {
			return invoke(own, this, args);
		}
		@Nullable Object[] withOriginal = Arrays.copyOf(args, args.length + 1);
		withOriginal[args.length] = new Original<>(method, this.target, args);
		return invoke(own, this, withOriginal);
	}

	/**
	 * Finds the method that runs in place of a given one, which may be that one itself.
	 */
	private Method route(Method method) {
		Method own = Arrays.stream(getClass().getDeclaredMethods()).filter((candidate) -> {
			Intercepts intercepts = candidate.getAnnotation(Intercepts.class);
			// A class of the application may use the same name for something else.
			return intercepts != null && intercepts.value().isInstance(this.target)
					&& candidate.getName().equals(method.getName())
					&& Arrays.equals(parametersOf(candidate), method.getParameterTypes());
		}).findFirst().orElse(method);
		method.trySetAccessible();
		own.trySetAccessible();
		this.routes.add(method, own);
		return own;
	}

	private static @Nullable Object invoke(Method method, Object receiver, @Nullable Object[] args) throws Throwable {
		try {
			return method.invoke(receiver, args);
		}
		catch (InvocationTargetException ex) {
			throw ex.getTargetException();
		}
	}

	/**
	 * The proxy class for a class of target, and the routes of each kind of wrapper on
	 * it.
	 */
	private static final class TargetClass {

		final @Nullable ObjectInstantiator<?> instantiator;

		private final List<Routes> routes = new CopyOnWriteArrayList<>();

		TargetClass(@Nullable ObjectInstantiator<?> instantiator) {
			this.instantiator = instantiator;
		}

		Routes routesOf(Class<?> wrapper) {
			for (Routes known : this.routes) {
				if (known.wrapper == wrapper) {
					return known;
				}
			}
			Routes made = new Routes(wrapper);
			this.routes.add(made);
			return made;
		}

	}

	/**
	 * A proxy class always hands over the same {@code Method} objects, so they are
	 * compared by identity, which is the cheaper way.
	 */
	private static final class Routes {

		volatile Map<Method, Method> known = new IdentityHashMap<>();

		final Class<?> wrapper;

		Routes(Class<?> wrapper) {
			this.wrapper = wrapper;
		}

		synchronized void add(Method method, Method own) {
			Map<Method, Method> more = new IdentityHashMap<>(this.known);
			more.put(method, own);
			this.known = more;
		}

	}

	/**
	 * The target's own method, which throws just what the target throws.
	 *
	 * @param <R> what it returns
	 */
	public static final class Original<R> {

		private final Method method;

		private final Object target;

		private final @Nullable Object[] args;

		private Original(Method method, Object target, @Nullable Object[] args) {
			this.method = method;
			this.target = target;
			this.args = args;
		}

		public @Nullable R call() throws Throwable {
			return callWith(this.args);
		}

		@SuppressWarnings("unchecked")
		public @Nullable R callWith(@Nullable Object... others) throws Throwable {
			return (R) invoke(this.method, this.target, others);
		}

		/**
		 * Whether the method is declared so that it may return a value.
		 */
		public boolean mayReturn(Object value) {
			return this.method.getReturnType().isInstance(value);
		}

	}

}
