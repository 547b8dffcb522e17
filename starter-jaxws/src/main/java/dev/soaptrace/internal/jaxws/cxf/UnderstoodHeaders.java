package dev.soaptrace.internal.jaxws.cxf;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.message.Roles;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.AbstractSoapInterceptor;
import org.apache.cxf.binding.soap.interceptor.SoapInterceptor;
import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.phase.Phase;

/**
 * Tells CXF that the headers of {@code soaptrace.server.fields} are understood.
 */
final class UnderstoodHeaders extends AbstractSoapInterceptor {

	private final Set<QName> headers;

	UnderstoodHeaders(Set<QName> headers) {
		super(Phase.PRE_INVOKE);
		this.headers = headers;
	}

	/**
	 * The roles that an endpoint's interceptors play, as CXF finds them.
	 */
	static Roles rolesOf(SoapMessage request) {
		if (!request.hasHeaders()) {
			return Roles.SERVICE;
		}
		List<String> named = new ArrayList<>();
		for (Interceptor<?> interceptor : request.getInterceptorChain()) {
			if (interceptor instanceof SoapInterceptor soap && soap.getRoles() != null) {
				soap.getRoles().forEach((role) -> named.add(role.toString()));
			}
		}
		return named.isEmpty() ? Roles.SERVICE : new Roles(named, true);
	}

	@Override
	public Set<QName> getUnderstoodHeaders() {
		return this.headers;
	}

	@Override
	public void handleMessage(SoapMessage message) {
		// The fields are read by the call.
	}

}
