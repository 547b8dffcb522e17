package dev.soaptrace.internal.jaxws.owners;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

import dev.soaptrace.internal.failure.Guard;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.context.event.ContextStartedEvent;
import org.springframework.context.event.ContextStoppedEvent;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.Ordered;

/**
 * One application context in this JVM. Ports may outlive it, so it lets go of the context
 * when that closes.
 */
public final class Application implements ApplicationListener<ApplicationContextEvent>, BeanPostProcessor, Ordered {

	/** The name of the {@link JaxWs} bean, which is absent where soaptrace is off. */
	public static final String BEAN = "soapTraceJaxWs";

	/** The newest first. */
	private static final List<Application> open = new CopyOnWriteArrayList<>();

	private static final AtomicLong clock = new AtomicLong();

	private final long opened = clock.incrementAndGet();

	private final boolean traced;

	private volatile long closed;

	private volatile @Nullable ConfigurableApplicationContext context;

	private volatile @Nullable Thread starter = Thread.currentThread();

	private volatile @Nullable JaxWs jaxWs;

	private volatile boolean stopped;

	private Application(ConfigurableApplicationContext context) {
		this.context = context;
		this.traced = context.containsBeanDefinition(BEAN);
	}

	/**
	 * Makes a context known before it makes its beans. A child or a parent that only
	 * helps an application, as Spring Cloud's do, is not one of its own.
	 */
	public static void register(ConfigurableApplicationContext context) {
		Application known = of(context);
		if (known != null && (known.context == context || (known.traced && !context.containsBeanDefinition(BEAN)))) {
			return;
		}
		if (known != null && !known.traced) {
			// First, so that its ports pass to the child.
			known.close();
		}
		Application application = new Application(context);
		if (context.getBeanFactory() instanceof DefaultSingletonBeanRegistry beans) {
			// Being the first, it is destroyed after all beans that may make a last call.
			beans.registerDisposableBean(Application.class.getName(), (DisposableBean) application::close);
			context.getBeanFactory().addBeanPostProcessor(application);
			context.addApplicationListener(application);
			open.add(0, application);
		}
	}

	/**
	 * The application that a context is, or is a part of.
	 */
	public static @Nullable Application of(@Nullable ApplicationContext context) {
		for (ApplicationContext part = context; part != null; part = part.getParent()) {
			for (Application application : open) {
				if (application.context == part) {
					return application;
				}
			}
		}
		return null;
	}

	/**
	 * Those that may be making calls. Spring's test framework stops the contexts that it
	 * keeps for later.
	 */
	static List<Application> active() {
		List<Application> running = new ArrayList<>(open);
		running.removeIf((application) -> application.stopped);
		return running.isEmpty() ? List.copyOf(open) : running;
	}

	/**
	 * The only application, which is the rule in production.
	 */
	static @Nullable Application sole() {
		Iterator<Application> all = open.iterator();
		Application first = all.hasNext() ? all.next() : null;
		return all.hasNext() ? null : first;
	}

	/**
	 * What traces its calls, unless it is closed or has soaptrace switched off.
	 */
	@Nullable JaxWs jaxWs() {
		ConfigurableApplicationContext beans = this.context;
		if (this.jaxWs == null && beans != null && this.traced) {
			// Spring makes this one right after it has registered its post-processors. An
			// ObservationRegistry that is made before them has no handlers, for the whole
			// application.
			if (!beans.getBeanFactory().containsSingleton(AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME)) {
				LoggerFactory.getLogger("dev.soaptrace")
					.warn("A JAX-WS call was made for a post-processor, before soaptrace could start. It was not traced, and got no headers.");
				return null;
			}
			JaxWs found = beans.getBeanFactory().getBean(BEAN, JaxWs.class);
			if (isStartingOnThisThread()) {
				// Another thread could not make them while this one waits for its reply.
				Guard.run("find the listeners", found.channel()::findBeans);
			}
			this.jaxWs = found;
		}
		return (beans != null) ? this.jaxWs : null;
	}

	boolean isStartingOnThisThread() {
		return this.starter == Thread.currentThread();
	}

	boolean isOpen() {
		return this.context != null;
	}

	boolean hasStarted() {
		return this.starter == null;
	}

	/**
	 * Whether this one ran beside another that has closed, and so is not its successor.
	 */
	boolean outlived(Application other) {
		return this.opened < other.closed;
	}

	boolean observesWith(ObservationRegistry registry) {
		ConfigurableApplicationContext beans = this.context;
		return beans != null && hasStarted()
				&& beans.getBeanFactory().getBeanProvider(ObservationRegistry.class).getIfUnique() == registry;
	}

	/**
	 * Whether a class is of the application's own packages, and that of a bean.
	 */
	boolean hasBeanOf(Class<?> type) {
		ConfigurableApplicationContext own = this.context;
		ConfigurableListableBeanFactory beans = (own != null && hasStarted()) ? own.getBeanFactory() : null;
		return beans != null && AutoConfigurationPackages.has(beans)
				&& AutoConfigurationPackages.get(beans)
					.stream()
					.anyMatch((name) -> type.getName().startsWith(name + "."))
				&& beans.getBeanNamesForType(type, true, false).length > 0;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		Guard.run("look for JAX-WS ports", () -> Party.heldAs(bean, name, this));
		return bean;
	}

	@Override
	public void onApplicationEvent(ApplicationContextEvent event) {
		if (event.getApplicationContext() == this.context) {
			this.starter = null;
			if (event instanceof ContextStoppedEvent || event instanceof ContextStartedEvent) {
				this.stopped = event instanceof ContextStoppedEvent;
			}
		}
	}

	/**
	 * Other listeners may still make ports.
	 */
	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE;
	}

	private void close() {
		open.remove(this);
		this.closed = clock.incrementAndGet();
		this.context = null;
		this.starter = null;
		this.jaxWs = null;
	}

}
