package dev.soaptrace.internal.jaxws.owners;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import javax.xml.namespace.QName;

import dev.soaptrace.inspection.EndpointOperation;
import dev.soaptrace.internal.inventory.Client;
import dev.soaptrace.internal.inventory.Receiver;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * A port or an endpoint, which its stack holds. The hooks are JVM-wide, so this finds the
 * application that it works for. Where that cannot be told it works for none, since a
 * guess could send one application's keys with the call of another.
 */
public abstract class Party {

	private static final Set<Party> all = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

	/** A mock or a lazy proxy may be one too, so none of its methods is called. */
	private static final @Nullable Class<?> PORT = ClassUtils
		.isPresent("jakarta.xml.ws.BindingProvider", Party.class.getClassLoader())
				? ClassUtils.resolveClassName("jakarta.xml.ws.BindingProvider", Party.class.getClassLoader()) : null;

	/** Its holders, and the application whose thread has made it. */
	private final CopyOnWriteArrayList<Application> claims = new CopyOnWriteArrayList<>();

	/** Those that have it as a bean, or were named when it was made. */
	private final CopyOnWriteArrayList<Application> holders = new CopyOnWriteArrayList<>();

	private volatile @Nullable String beanName;

	private volatile boolean called;

	/**
	 * Makes it known, on the thread that has made it.
	 * @param declared the context that it was made for, if its stack tells
	 */
	public final void announce(@Nullable ApplicationContext declared) {
		Application maker = Application.of(declared);
		if (maker != null) {
			this.holders.add(maker);
		}
		maker = (maker != null) ? maker : ThreadClues.among(Application.active());
		if (maker != null) {
			this.claims.add(maker);
		}
		all.add(this);
		Application owner = (receiver() != null) ? listedBy() : null;
		JaxWs started = (owner != null && owner.hasStarted()) ? owner.jaxWs() : null;
		if (started != null) {
			started.checkEndpoints();
		}
	}

	public final void withdraw() {
		all.remove(this);
	}

	static void heldAs(Object bean, String name, Application holder) {
		if (PORT == null || !PORT.isInstance(bean)) {
			return;
		}
		Object port = Proxy.isProxyClass(bean.getClass()) ? Proxy.getInvocationHandler(bean) : bean;
		for (Party party : known()) {
			if (party.isBehind(port)) {
				party.claims.addIfAbsent(holder);
				party.holders.addIfAbsent(holder);
				party.beanName = name;
			}
		}
	}

	static List<Party> known() {
		synchronized (all) {
			return new ArrayList<>(all);
		}
	}

	/**
	 * What traces a call that begins on this thread, if anything does.
	 */
	public final @Nullable JaxWs owner() {
		Application owner = (this.holders.size() == 1 && this.holders.get(0).isOpen()) ? this.holders.get(0)
				: Application.sole();
		if (owner == null || (!this.holders.contains(owner) && isOrphanFor(owner))) {
			owner = amongSeveral();
		}
		JaxWs jaxWs = (owner != null) ? owner.jaxWs() : null;
		if (jaxWs != null && !this.called) {
			this.called = true;
			jaxWs.called(this);
		}
		return jaxWs;
	}

	private @Nullable Application amongSeveral() {
		// A static port is made by one application, and may be used by any.
		Application owner = this.holders.isEmpty() ? ThreadClues.plainAmong(Application.active()) : null;
		owner = (owner != null) ? owner : listedBy();
		List<Application> candidates = (owner != null) ? List.of() : candidates();
		owner = (owner != null) ? owner : ThreadClues.among(candidates);
		if (owner == null) {
			for (Application candidate : candidates) {
				JaxWs jaxWs = candidate.hasStarted() ? candidate.jaxWs() : null;
				if (jaxWs != null) {
					jaxWs.gaps()
						.warn("A JAX-WS call was not traced, and got no headers or checks, because it may belong to another application in this JVM. "
								+ "Make its port or endpoint a bean, or make it while the application starts.");
				}
			}
		}
		return owner;
	}

	/**
	 * The application that it works for, whichever thread uses it.
	 */
	final @Nullable Application listedBy() {
		List<Application> candidates = candidates();
		return (candidates.size() == 1 && !isOrphanFor(candidates.get(0))) ? candidates.get(0) : null;
	}

	private List<Application> candidates() {
		List<Application> active = Application.active();
		List<Application> claiming = new ArrayList<>(active);
		claiming.retainAll(this.holders.isEmpty() ? this.claims : this.holders);
		if (claiming.isEmpty()) {
			// A stopped application's beans are still its own.
			this.holders.stream().filter(Application::isOpen).forEach(claiming::add);
		}
		return claiming.isEmpty() ? active : claiming;
	}

	/**
	 * A static port passes to the application that starts after its own has closed, but
	 * not to a neighbour.
	 */
	private boolean isOrphanFor(Application application) {
		for (Application claim : this.claims) {
			if (application.outlived(claim) && !this.claims.contains(application)) {
				return true;
			}
		}
		return false;
	}

	protected final String nameOr(QName port) {
		return Objects.requireNonNullElse(this.beanName, port.getLocalPart());
	}

	/**
	 * Whether it stands for a {@code Dispatch}, or for the handler of a port's proxy.
	 */
	protected boolean isBehind(Object port) {
		return false;
	}

	/**
	 * Describes it, if it is a client.
	 */
	protected @Nullable Client client() {
		return null;
	}

	/**
	 * Describes it, if it is an endpoint.
	 */
	protected @Nullable Receiver receiver() {
		return null;
	}

	protected List<EndpointOperation> operations() {
		return List.of();
	}

}
