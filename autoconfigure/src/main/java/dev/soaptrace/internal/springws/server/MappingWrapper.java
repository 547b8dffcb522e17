package dev.soaptrace.internal.springws.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import dev.soaptrace.internal.message.Roles;
import dev.soaptrace.internal.springws.Intercepts;
import dev.soaptrace.internal.springws.SpringWsInternals;
import dev.soaptrace.internal.springws.Wrapper;
import org.jspecify.annotations.Nullable;

import org.springframework.ws.context.MessageContext;
import org.springframework.ws.server.EndpointInterceptor;
import org.springframework.ws.server.EndpointInvocationChain;
import org.springframework.ws.server.EndpointMapping;
import org.springframework.ws.soap.server.SoapEndpointInvocationChain;

/**
 * Learns the endpoint of a request from a mapping, and puts our interceptors first and
 * last in its chain.
 *
 * @param mapping the application's mapping
 * @param server the application
 */
record MappingWrapper(EndpointMapping mapping, ServerSide server) implements EndpointMapping {

	@Override
	public @Nullable EndpointInvocationChain getEndpoint(MessageContext context) throws Exception {
		EndpointInvocationChain chain = this.mapping.getEndpoint(context);
		if (chain == null || chain.getEndpoint() == null) {
			return chain;
		}
		Dispatch dispatch = new Dispatch(this.server, context, chain.getEndpoint(), rolesOf(chain));
		EndpointInterceptor[] interceptors = around(chain.getInterceptors(), dispatch);
		if (!SpringWsInternals.isPartOfSpringWs(chain)) {
			return new ChainWrapper(chain, interceptors).proxy();
		}
		if (chain instanceof SoapEndpointInvocationChain soap) {
			return new SoapEndpointInvocationChain(chain.getEndpoint(), interceptors, soap.getActorsOrRoles(),
					soap.isUltimateReceiver());
		}
		return new EndpointInvocationChain(chain.getEndpoint(), interceptors);
	}

	private static Roles rolesOf(EndpointInvocationChain chain) {
		if (!(chain instanceof SoapEndpointInvocationChain soap)) {
			return Roles.SERVICE;
		}
		String[] named = soap.getActorsOrRoles();
		if (named == null && soap.isUltimateReceiver()) {
			return Roles.SERVICE;
		}
		return new Roles((named != null) ? Arrays.asList(named) : List.of(), soap.isUltimateReceiver());
	}

	private EndpointInterceptor[] around(EndpointInterceptor @Nullable [] theirs, Dispatch dispatch) {
		List<EndpointInterceptor> all = new ArrayList<>();

		for (int i = 0; theirs != null && i < theirs.length; i++) {
			if (!(theirs[i] instanceof FallbackInterceptor)) {
				all.add(theirs[i]);
			}
			if (PlainTextWitness.isNeededAfter(theirs[i])) {
				all.add(new PlainTextWitness(dispatch));
			}
		}
		boolean others = !all.isEmpty();
		all.add(0, new FirstInterceptor(dispatch, others));
		all.add(new InspectingInterceptor(dispatch, this.server, others));
		return all.toArray(new EndpointInterceptor[0]);
	}

	@Override
	public String toString() {
		return this.mapping.toString();
	}

	/**
	 * A chain of the application's own class, which its dispatcher may cast.
	 */
	private static final class ChainWrapper extends Wrapper<EndpointInvocationChain> {

		private final EndpointInterceptor[] interceptors;

		ChainWrapper(EndpointInvocationChain chain, EndpointInterceptor[] interceptors) {
			super(chain, EndpointInvocationChain.class);
			this.interceptors = interceptors;
		}

		@Intercepts(EndpointInvocationChain.class)
		EndpointInterceptor[] getInterceptors() {
			return this.interceptors;
		}

	}

}
