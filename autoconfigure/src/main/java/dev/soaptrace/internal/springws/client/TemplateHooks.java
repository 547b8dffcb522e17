package dev.soaptrace.internal.springws.client;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.Channel;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.springws.BuiltInObservations;
import dev.soaptrace.internal.springws.Host;
import dev.soaptrace.internal.springws.Wrapper;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;
import org.springframework.ws.WebServiceMessageFactory;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.client.support.WebServiceAccessor;
import org.springframework.ws.transport.WebServiceMessageSender;

/**
 * Our three hooks on a template: senders, message factory and first interceptor. An
 * application may replace or wrap any of them at any time, so each call puts back what is
 * missing.
 */
final class TemplateHooks implements HookedTemplate {

	private final WebServiceTemplate template;

	private final InterceptorSlot slot;

	/** A getter that is overridden may hand out something else than what we set. */
	private final boolean ownSenders;

	private final boolean ownFactory;

	private volatile Application application;

	private volatile String name = "A WebServiceTemplate";

	private volatile @Nullable String reported;

	private TemplateHooks(WebServiceTemplate template, Application application) {
		this.template = template;
		this.application = application;
		this.slot = new InterceptorSlot(template, new TemplateInterceptor(this));
		this.ownSenders = overrides(template, "getMessageSenders");
		this.ownFactory = overrides(template, "getMessageFactory");
	}

	private static boolean overrides(WebServiceTemplate template, String getter) {
		return ClassUtils.getMethod(ClassUtils.getUserClass(template), getter)
			.getDeclaringClass() != WebServiceAccessor.class;
	}

	static TemplateHooks install(WebServiceTemplate template, Application application) {
		TemplateHooks hooks = of(template);
		hooks = (hooks != null) ? hooks : new TemplateHooks(template, application);
		if (hooks.application.closed().getAsBoolean()) {
			hooks.application = application;
		}
		hooks.slot.restore(false);
		hooks.restoreTransportHooks();
		return hooks;
	}

	/**
	 * The hooks that a template has, found through any that is left.
	 */
	static @Nullable TemplateHooks of(WebServiceTemplate template) {
		Object[] factory = { template.getMessageFactory() };
		for (Object[] parts : Arrays.asList(factory, template.getMessageSenders(), template.getInterceptors())) {
			for (int i = 0; parts != null && i < parts.length; i++) {
				TemplateHooks hooks = owning(parts[i]);
				if (hooks != null && hooks.template == template) {
					return hooks;
				}
			}
		}
		return null;
	}

	private static @Nullable TemplateHooks owning(@Nullable Object part) {
		if (part instanceof SharedSlot shared) {
			return owning(shared.ours());
		}
		if (part instanceof TemplateInterceptor interceptor) {
			return (TemplateHooks) interceptor.template();
		}
		Wrapper<?> wrapper = Wrapper.of(part);
		if (wrapper instanceof SenderWrapper sender) {
			return (TemplateHooks) sender.template();
		}
		return (wrapper instanceof FactoryWrapper factory) ? (TemplateHooks) factory.template() : null;
	}

	@Override
	public Channel channel() {
		return this.application.host().channel().get();
	}

	@Override
	public List<SoapInspector<?>> inspectors() {
		return this.application.host().inspectors().get();
	}

	@Override
	public WebServiceMessageFactory messageFactory() {
		return this.template.getMessageFactory();
	}

	@Override
	public InterceptorSlot slot() {
		return this.slot;
	}

	@Override
	public void restoreHooks() {
		this.slot.restore(true);
		restoreTransportHooks();
	}

	@Override
	public void restoreTransportHooks() {
		Guard.run("instrument a WebServiceTemplate", () -> {
			BuiltInObservations.switchOff(this.template, this.application.host().gaps());
			wrapFactory();
			wrapSenders();
		});
	}

	private void wrapFactory() {
		WebServiceMessageFactory factory = this.ownFactory ? null : this.template.getMessageFactory();
		if (factory != null && owning(factory) != this) {
			this.template.setMessageFactory(new FactoryWrapper(factory, this).proxy());
		}
	}

	private void wrapSenders() {
		WebServiceMessageSender[] senders = this.ownSenders ? null : this.template.getMessageSenders();
		for (int i = 0; senders != null && i < senders.length; i++) {
			if (owning(senders[i]) != this) {
				// The array may be the application's, and of a narrower type.
				senders = Arrays.copyOf(senders, senders.length, WebServiceMessageSender[].class);
				senders[i] = SenderWrapper.forTemplate(senders[i], this);
				this.template.setMessageSenders(senders);
			}
		}
	}

	void name(String path) {
		this.name = subject(path);
	}

	static String subject(String path) {
		return "The template '" + path + "'";
	}

	@Override
	public void report(String problem) {
		this.reported = problem;
		this.application.host().gaps().warn(this.name, problem);
	}

	private boolean hasWrappedSenders() {
		return Stream.ofNullable(this.template.getMessageSenders())
			.flatMap(Arrays::stream)
			.allMatch((sender) -> owning(sender) == this);
	}

	/**
	 * Looks for what the template's class keeps us from doing, right after an
	 * installation.
	 */
	void verify() {
		if (!hasWrappedSenders()) {
			report("It does not keep the senders that are set on it, so a call whose connection cannot be opened is not recorded. Do not override getMessageSenders or setMessageSenders.");
		}
		else if (owning(this.template.getMessageFactory()) != this) {
			report("It does not keep the message factory that is set on it, so the span is not current during its calls. Do not override getMessageFactory or setMessageFactory.");
		}
	}

	@Nullable String problem() {
		return this.reported;
	}

	/**
	 * An application, which a template in a static field outlives.
	 *
	 * @param host what the hooks need of it
	 * @param closed tells whether it has stopped
	 */
	record Application(Host host, BooleanSupplier closed) {

	}

}
