package dev.soaptrace.internal.springws.client;

import java.util.List;

import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.call.Channel;

import org.springframework.ws.WebServiceMessageFactory;

/**
 * A template, as the hooks on it see it.
 */
interface HookedTemplate {

	Channel channel();

	List<SoapInspector<?>> inspectors();

	WebServiceMessageFactory messageFactory();

	/**
	 * Puts back the hooks that the application has replaced, at the start of a call.
	 */
	void restoreHooks();

	/**
	 * Puts back all but the interceptor, for a call that is running through those.
	 */
	void restoreTransportHooks();

	InterceptorSlot slot();

	/**
	 * Reports a problem that shows only in a call.
	 */
	void report(String problem);

}
