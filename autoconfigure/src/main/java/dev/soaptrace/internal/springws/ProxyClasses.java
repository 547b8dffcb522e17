package dev.soaptrace.internal.springws;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import dev.soaptrace.internal.failure.Guard;
import org.jspecify.annotations.Nullable;

import org.springframework.cglib.core.Predicate;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.core.NativeDetector;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.objenesis.instantiator.ObjectInstantiator;
import org.springframework.util.ClassUtils;

/**
 * Generates one proxy class for each class of target. Spring AOP would rebuild its
 * configuration for each proxy, and there is one for every connection.
 */
final class ProxyClasses {

	private static final SpringObjenesis objenesis = new SpringObjenesis();

	private ProxyClasses() {
	}

	static @Nullable ObjectInstantiator<?> of(Class<?> type) {
		return NativeDetector.inNativeImage() ? null
				: Guard.get("make a proxy for " + type.getName(), () -> objenesis.getInstantiatorOf(generate(type)));
	}

	static Object instantiate(ObjectInstantiator<?> instantiator, MethodInterceptor interceptor) {
		Factory proxy = (Factory) instantiator.newInstance();
		proxy.setCallbacks(new Callback[] { interceptor, NoOp.INSTANCE });
		return proxy;
	}

	private static Class<?> generate(Class<?> type) {
		Class<?> base = nearestExtensible(ClassUtils.getUserClass(type));
		Enhancer enhancer = new Enhancer();
		enhancer.setSuperclass(base);
		enhancer.setNamingPolicy((prefix, source, key, taken) -> nameFor(prefix, taken));
		enhancer.setInterfaces(implementable(ClassUtils.getAllInterfacesForClass(type, base.getClassLoader())));
		enhancer.setCallbackTypes(new Class<?>[] { MethodInterceptor.class, NoOp.class });
		// Overriding finalize would put every proxy on the finalizer's queue.
		enhancer.setCallbackFilter((method) -> "finalize".equals(method.getName()) ? 1 : 0);
		return enhancer.createClass();
	}

	private static Class<?>[] implementable(Class<?>[] interfaces) {
		List<Class<?>> open = new ArrayList<>();
		for (Class<?> candidate : interfaces) {
			if (candidate != Factory.class && Modifier.isPublic(candidate.getModifiers()) && !candidate.isSealed()
					&& candidate.getModule().isExported(candidate.getPackageName())) {
				open.add(candidate);
			}
		}
		return ClassUtils.toClassArray(open);
	}

	/**
	 * A name that is the same on each start, because a Java agent may put it into the
	 * name of a span. It differs from those that Spring generates ahead of time, and
	 * keeps the mark by which agents know not to instrument a proxy as well as its
	 * target.
	 */
	private static String nameFor(String superclass, Predicate taken) {
		String prefix = superclass + "$$SoaptraceCGLIB$$";
		int number = 0;
		while (taken.evaluate(prefix + number)) {
			number++;
		}
		return prefix + number;
	}

	/** A final method would run on the proxy's own, empty fields. */
	private static Class<?> nearestExtensible(Class<?> type) {
		Class<?> nearest = null;
		for (Class<?> next = type; next != null && next != Object.class; next = next.getSuperclass()) {
			if (hasFinalMethod(next) && !SpringWsInternals.worksOnAProxy(next)) {
				nearest = null;
			}
			else if (nearest == null && isExtensible(next)) {
				nearest = next;
			}
		}
		return (nearest != null) ? nearest : Base.class;
	}

	private static boolean isExtensible(Class<?> type) {
		return !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && isInOpenPackage(type)
				&& Arrays.stream(type.getDeclaredConstructors())
					.anyMatch((constructor) -> !Modifier.isPrivate(constructor.getModifiers()));
	}

	/**
	 * The subclass is defined in the package of its superclass. The class path and an
	 * automatic module always allow that, and an explicit module only if it says so.
	 */
	private static boolean isInOpenPackage(Class<?> type) {
		Module module = type.getModule();
		Module generator = Enhancer.class.getModule();
		return module.isOpen(type.getPackageName(), generator) && module.canRead(generator)
				&& module.isOpen(type.getPackageName(), ProxyClasses.class.getModule());
	}

	private static boolean hasFinalMethod(Class<?> type) {
		for (Method method : type.getDeclaredMethods()) {
			int modifiers = method.getModifiers();
			if (Modifier.isFinal(modifiers) && !Modifier.isPrivate(modifiers) && !Modifier.isStatic(modifiers)) {
				return true;
			}
		}
		return false;
	}

	/**
	 * The superclass of a proxy that can offer only the interfaces of its target.
	 */
	static class Base {

	}

}
