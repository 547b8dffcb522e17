package dev.soaptrace.internal.springws;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import dev.soaptrace.internal.failure.Gaps;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.ws.client.core.WebServiceTemplate;
import org.springframework.ws.transport.AbstractReceiverConnection;
import org.springframework.ws.transport.WebServiceConnection;

/**
 * All that we know of Spring WS beyond its public API. Each constant is a member without
 * a public accessor. The start checks them, and warns of any that a version lacks. A
 * field that was only renamed is found by its type.
 */
public enum SpringWsInternals {

	/** Closed with a connection of any kind. */
	INPUT("transport.AbstractWebServiceConnection", "tis", "org.springframework.ws.transport.TransportInputStream",
			Loss.FIRST_CALL),

	/** What a request is written to. */
	REQUEST_STREAM("transport.AbstractSenderConnection", "requestOutputStream",
			"org.springframework.ws.transport.TransportOutputStream", Loss.FIRST_CALL),

	/** Makes {@link #REQUEST_STREAM}. */
	CREATE_REQUEST_STREAM("transport.AbstractSenderConnection", "createTransportOutputStream", null, Loss.FIRST_CALL),

	/** Whether a client has a reply to read. */
	HAS_RESPONSE("transport.AbstractSenderConnection", "hasResponse", null,
			"an inspector cannot fail a one-way call after it was sent"),

	/** A reply's HTTP status. */
	RESPONSE_CODE("transport.http.AbstractHttpSenderConnection", "getResponseCode", null, "calls lack their status"),

	/** A reply's bytes, also those of an error page. */
	RAW_RESPONSE("transport.http.AbstractHttpSenderConnection", "getRawResponseInputStream", null,
			"error pages are not captured"),

	/** Holds the headers of a request that the JDK's client has not sent yet. */
	JDK_REQUEST("transport.http.JdkHttpClientConnection", "requestBuilder", "java.net.http.HttpRequest$Builder",
			"a header that a JdkHttpClientMessageSender sets by itself may be sent twice"),

	/** What a servlet hands its requests to. */
	SERVLET_ADAPTER("transport.http.MessageDispatcherServlet", "messageReceiverHandlerAdapter",
			"org.springframework.ws.transport.http.WebServiceMessageReceiverHandlerAdapter",
			"a servlet's requests are not captured, and those that reach no endpoint have only their status"),

	/** An endpoint's bean, or its name, which the public getter would instantiate. */
	ENDPOINT_BEAN("server.endpoint.MethodEndpoint", "bean", "java.lang.Object",
			"lazy endpoints are instantiated at start-up"),

	/** The keys of a mapping to methods. */
	METHOD_ENDPOINTS("server.endpoint.mapping.AbstractMethodEndpointMapping", "endpointMap", "java.util.Map",
			Loss.DECLARATIONS),

	/** The keys of a mapping to beans. */
	BEAN_ENDPOINTS("server.endpoint.mapping.AbstractMapBasedEndpointMapping", "endpointMap", "java.util.Map",
			Loss.DECLARATIONS),

	/** The keys of a mapping by WS-Addressing action. */
	ACTION_ENDPOINTS("soap.addressing.server.AbstractActionEndpointMapping", "endpointMap", "java.util.Map",
			Loss.DECLARATIONS),

	/** What a mapping falls back on. */
	DEFAULT_ENDPOINT("server.endpoint.mapping.AbstractEndpointMapping", "getDefaultEndpoint", null, Loss.DECLARATIONS),

	/** The mapping behind one that only adds SOAP roles. */
	MAPPING_DELEGATE("soap.server.endpoint.mapping.DelegatingSoapEndpointMapping", "delegate",
			"org.springframework.ws.server.EndpointMapping", Loss.DECLARATIONS);

	private static final String ROOT = "org.springframework.ws.";

	private static final String OPENS_CONNECTION = "sendAndReceive";

	private static final String RUNS_INTERCEPTORS = "doSendAndReceive";

	/**
	 * Classes whose final methods work on a proxy: they keep their state to themselves,
	 * and reach their subclass through methods that can be overridden.
	 */
	private static final Set<String> TEMPLATE_CLASSES = Set.of(ROOT + "transport.AbstractWebServiceConnection",
			ROOT + "transport.AbstractSenderConnection", ROOT + "transport.http.AbstractHttpSenderConnection",
			ROOT + "transport.support.WebServiceMessageReceiverObjectSupport", ROOT + "server.MessageDispatcher",
			"org.springframework.jms.support.JmsAccessor");

	private static final List<Class<?>> REQUEST_STREAMS = Arrays
		.stream(AbstractReceiverConnection.class.getNestMembers())
		.filter(InputStream.class::isAssignableFrom)
		.toList();

	private final String member;

	private final String loss;

	private final @Nullable Class<?> owner;

	private final @Nullable AccessibleObject found;

	/**
	 * Looks a member up.
	 * @param fieldType the type of a field, or {@code null} for a method without
	 * parameters
	 * @param loss what follows if it is missing
	 */
	SpringWsInternals(String owner, String member, @Nullable String fieldType, String loss) {
		ClassLoader loader = getClass().getClassLoader();
		this.member = member;
		this.loss = loss;
		this.owner = ClassUtils.isPresent(ROOT + owner, loader) ? ClassUtils.resolveClassName(ROOT + owner, loader)
				: null;
		this.found = (this.owner != null) ? find(this.owner, member, fieldType) : null;
	}

	private static @Nullable AccessibleObject find(Class<?> owner, String name, @Nullable String fieldType) {
		try {
			AccessibleObject member = (fieldType != null) ? findField(owner, name, fieldType)
					: owner.getDeclaredMethod(name);
			return (member != null && member.trySetAccessible()) ? member : null;
		}
		catch (NoSuchMethodException | LinkageError ex) {
			return null;
		}
	}

	private static @Nullable Field findField(Class<?> owner, String name, String type) {
		List<Field> ofType = Arrays.stream(owner.getDeclaredFields())
			.filter((field) -> field.getType().getName().equals(type) && !Modifier.isStatic(field.getModifiers()))
			.toList();
		return ofType.stream()
			.filter((field) -> field.getName().equals(name) || ofType.size() == 1)
			.findFirst()
			.orElse(null);
	}

	/**
	 * Warns of each member that this version of Spring WS lacks.
	 */
	public static void check(Gaps gaps) {
		for (SpringWsInternals internal : values()) {
			String problem = internal.problem();
			if (problem != null) {
				gaps.warn(problem);
			}
		}
		for (String method : List.of(OPENS_CONNECTION, RUNS_INTERCEPTORS)) {
			if (!ClassUtils.hasAtLeastOneMethodWithName(WebServiceTemplate.class, method)) {
				gaps.warn(lacking(WebServiceTemplate.class, method,
						"calls through a decorated sender may be miscounted"));
			}
		}
		if (REQUEST_STREAMS.isEmpty()) {
			gaps.warn(lacking(AbstractReceiverConnection.class, "RequestTransportInputStream",
					"a server's requests are not captured"));
		}
	}

	public static void registerHints(ReflectionHints hints) {
		for (SpringWsInternals internal : values()) {
			if (internal.found instanceof Field field) {
				hints.registerField(field);
			}
			else if (internal.found instanceof Method method) {
				hints.registerMethod(method, ExecutableMode.INVOKE);
			}
		}
	}

	/**
	 * Says what is lost and what to do, if this member is missing.
	 */
	public @Nullable String problem() {
		return (this.owner == null || this.found != null) ? null : lacking(this.owner, this.member, this.loss);
	}

	static String lacking(Class<?> owner, String member, String loss) {
		return "In this version of Spring WS, " + owner.getSimpleName() + "." + member
				+ " is missing or closed to us, so " + loss
				+ ". Use a version that soaptrace's manual lists, or a later soaptrace.";
	}

	public boolean isMissing() {
		return this.found == null;
	}

	public boolean belongsTo(Object candidate) {
		return this.owner != null && this.owner.isInstance(candidate);
	}

	/**
	 * Reads a field or calls a getter.
	 * @return its value, or {@code null} if the object has no such member
	 */
	public @Nullable Object get(Object target) {
		if (this.found instanceof Field field && belongsTo(target)) {
			return ReflectionUtils.getField(field, target);
		}
		return (this.found instanceof Method method && belongsTo(target)) ? ReflectionUtils.invokeMethod(method, target)
				: null;
	}

	/**
	 * Calls a method of a connection, and throws what that throws.
	 */
	public @Nullable Object call(WebServiceConnection connection) throws IOException {
		try {
			return get(connection);
		}
		catch (UndeclaredThrowableException ex) {
			if (ex.getCause() instanceof IOException io) {
				throw io;
			}
			throw ex;
		}
	}

	public void set(Object target, Object value) {
		ReflectionUtils.setField((Field) Objects.requireNonNull(this.found, this.member), target, value);
	}

	static boolean worksOnAProxy(Class<?> classWithFinalMethods) {
		return TEMPLATE_CLASSES.contains(classWithFinalMethods.getName());
	}

	public static boolean isPartOfSpringWs(Object candidate) {
		return candidate.getClass().getName().startsWith(ROOT);
	}

	/**
	 * Whether a stream is the one from which a receiver parses its request. The
	 * application may parse others with the same factory.
	 */
	public static boolean isRequestStream(InputStream in) {
		return REQUEST_STREAMS.contains(in.getClass());
	}

	/**
	 * Whether a template's default URI is a plain value. Another provider may load a WSDL
	 * or ask a registry.
	 */
	public static boolean hasFixedUri(WebServiceTemplate template) {
		Object provider = template.getDestinationProvider();
		return provider != null && (provider.getClass().getNestHost() == WebServiceTemplate.class
				|| provider.getClass().getName().startsWith("org.springframework.boot."));
	}

	/**
	 * Whether a frame is the one in which a template opens and closes a connection.
	 */
	public static boolean opensConnection(StackWalker.StackFrame frame) {
		return isTemplates(frame, OPENS_CONNECTION);
	}

	/**
	 * Whether the nearest template on the stack has left the method that runs its
	 * interceptors, and is closing its connection.
	 */
	public static boolean templateIsClosing() {
		return StackWalker.getInstance()
			.walk((frames) -> frames.filter((frame) -> opensConnection(frame) || isTemplates(frame, RUNS_INTERCEPTORS))
				.findFirst())
			.filter(SpringWsInternals::opensConnection)
			.isPresent();
	}

	private static boolean isTemplates(StackWalker.StackFrame frame, String method) {
		return frame.getClassName().equals(WebServiceTemplate.class.getName()) && frame.getMethodName().equals(method);
	}

	/**
	 * What stops working when a member is missing, where that is the same for several.
	 */
	private static final class Loss {

		static final String FIRST_CALL = "the first call after a template's senders are replaced lacks its bytes and its status";

		static final String DECLARATIONS = "the operations of some mappings are not known, and are no tags";

	}

}
