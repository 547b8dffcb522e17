package dev.soaptrace.internal.springws.beans;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.beans.Layouts.Layout;
import dev.soaptrace.internal.springws.beans.Seeker.Moment;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.PriorityOrdered;

/**
 * Finds the templates, dispatchers and receivers that beans are or hold, and shows them
 * to their {@linkplain Seeker seekers}. Nothing that fails here reaches the application.
 * <p>
 * A singleton is searched under its own name only, and not again through each bean that
 * it is injected into: that bean may be made for every request.
 */
public final class BeanSearch implements BeanPostProcessor, PriorityOrdered {

	private final ConfigurableListableBeanFactory beans;

	private final Layouts layouts;

	private final List<Subscription<?>> subscriptions = new CopyOnWriteArrayList<>();

	/** By identity hash, so that a singleton that is destroyed is not kept alive. */
	private final Map<Integer, String> singletonNames = new ConcurrentHashMap<>();

	private volatile @Nullable Result atStart;

	public BeanSearch(ConfigurableListableBeanFactory beans, List<Class<?>> sought) {
		this.beans = beans;
		this.layouts = new Layouts(sought);
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	public <T> void subscribe(Class<T> type, Seeker<T> seeker) {
		this.subscriptions.add(new Subscription<>(type, seeker));
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		searchNew(bean, name, Moment.INJECTED);
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		searchNew(bean, name, Moment.INITIALIZED);
		return bean;
	}

	private void searchNew(Object bean, String name, Moment moment) {
		// A lazy singleton may change one that it is given, and no later search sees
		// that.
		boolean late = this.atStart != null && isNewSingleton(name);
		Walk walk = walk(bean, name, this::isNewSingleton, late ? (held) -> false : this::isSingleton);
		if (walk != null) {
			show(walk.found, (moment != Moment.INJECTED) ? walk.misses : List.of(), moment);
		}
	}

	/**
	 * Searches all singletons once they exist. Later calls give the same result.
	 */
	public Result atStart() {
		Result result = this.atStart;
		if (result == null) {
			result = now();
			this.atStart = result;
			show(result.found, result.misses, Moment.STARTED);
		}
		return result;
	}

	/**
	 * Searches all singletons without telling the seekers, since calls may be under way.
	 * Each object is given once, under its shortest path.
	 */
	public Result now() {
		Map<Object, Held<Object>> shortest = new IdentityHashMap<>();
		List<Walk.Miss> misses = new ArrayList<>();
		for (String name : this.beans.getSingletonNames()) {
			Object bean = this.beans.containsSingleton(name) ? this.beans.getSingleton(name) : null;
			Walk walk = (bean != null) ? walk(bean, name, this.beans::containsSingleton, this::isSingleton) : null;
			if (walk != null) {
				for (Held<Object> found : walk.found) {
					shortest.merge(found.object(), found, (one, other) -> (other.depth() < one.depth()) ? other : one);
				}
				misses.addAll(walk.misses);
			}
		}
		List<Held<Object>> found = new ArrayList<>(shortest.values());
		found.sort(Comparator.comparing(Held::path));
		return new Result(found, misses);
	}

	/**
	 * Searches an object that need not be a bean.
	 */
	public Result in(Object owner) {
		Walk walk = walk(owner, "", (name) -> false, (held) -> false);
		return new Result((walk != null) ? walk.found : List.of(), List.of());
	}

	/**
	 * Whether the constructor of an object of ours has run. That of a mock, or of a lazy
	 * or scoped proxy, has not, and calling it would count as an interaction or make its
	 * target. The search passes over such objects.
	 */
	public static <T> boolean isConstructed(T object, Class<T> ours) {
		return Layouts.isConstructed(object, ours);
	}

	private @Nullable Walk walk(Object bean, String name, Predicate<String> madeOnce,
			Predicate<Object> searchedElsewhere) {
		try {
			Object target = Walk.targetOf(bean);
			Layout layout = this.layouts.ofBean(target.getClass());
			if (layout.isEmpty()) {
				return null;
			}
			boolean singleton = madeOnce.test(name);
			if (singleton) {
				this.singletonNames.put(System.identityHashCode(target), name);
			}
			return new Walk(this.layouts, layout, singleton, searchedElsewhere).from(target, name);
		}
		catch (RuntimeException | LinkageError ex) {
			Guard.report("search a " + bean.getClass().getName() + " for templates and receivers", ex);
			return null;
		}
	}

	/** A factory bean's products come under the name of a singleton that exists. */
	private boolean isNewSingleton(String name) {
		return this.beans.containsBeanDefinition(name) && !this.beans.containsSingleton(name)
				&& this.beans.getMergedBeanDefinition(name).isSingleton();
	}

	private boolean isSingleton(Object held) {
		String name = this.singletonNames.get(System.identityHashCode(held));
		// Asking for a singleton that is still being made could have it proxied early.
		Object singleton = (name != null && this.beans.containsSingleton(name)) ? this.beans.getSingleton(name) : null;
		return singleton != null && Walk.targetOf(singleton) == held;
	}

	private void show(List<Held<Object>> found, List<Walk.Miss> misses, Moment moment) {
		if (!found.isEmpty() || !misses.isEmpty()) {
			this.subscriptions.forEach((subscription) -> subscription.show(new Result(found, misses), moment));
		}
	}

	/**
	 * What a search has found.
	 */
	public static final class Result {

		private final List<Held<Object>> found;

		private final List<Walk.Miss> misses;

		private Result(List<Held<Object>> found, List<Walk.Miss> misses) {
			this.found = found;
			this.misses = misses;
		}

		public <T> List<Held<T>> of(Class<T> type) {
			List<Held<T>> ofType = new ArrayList<>();
			for (Held<Object> each : this.found) {
				if (type.isInstance(each.object())) {
					ofType.add(new Held<>(type.cast(each.object()), each.path(), each.depth()));
				}
			}
			return ofType;
		}

	}

	private record Subscription<T>(Class<T> type, Seeker<T> seeker) {

		void show(Result result, Moment moment) {
			for (Held<T> found : result.of(this.type)) {
				Guard.run("instrument a " + found.object().getClass().getName(),
						() -> this.seeker.found(found, moment));
			}
			for (Walk.Miss miss : result.misses) {
				if (miss.ours() == this.type) {
					this.seeker.missed(miss.path(), miss.cure());
				}
			}
		}

	}

}
