package dev.soaptrace.internal.jaxws.cxf;

import java.util.List;

import org.apache.cxf.binding.soap.interceptor.Soap11FaultInInterceptor;
import org.apache.cxf.binding.soap.interceptor.Soap12FaultInInterceptor;
import org.apache.cxf.interceptor.AttachmentInInterceptor;
import org.apache.cxf.interceptor.ClientFaultConverter;
import org.apache.cxf.interceptor.Interceptor;
import org.apache.cxf.interceptor.InterceptorProvider;
import org.apache.cxf.interceptor.MessageSenderInterceptor;
import org.apache.cxf.message.Message;
import org.apache.cxf.message.MessageUtils;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.transport.common.gzip.GZIPInInterceptor;
import org.apache.cxf.transport.common.gzip.GZIPOutInterceptor;

/**
 * Where our interceptors stand in CXF's chains. The one that brings the others is in a
 * phase that Camel's raw format leaves in place.
 */
final class Steps {

	private static final Step IN = new Step("receive", Phase.RECEIVE, (step, message) -> {
		if (MessageUtils.isRequestor(message)) {
			CxfClientCall.receive(step, message);
		}
		else {
			CxfServerCall.begin(step, message);
		}
	}, CxfServerCall::failed).first()
		.bringing(new Step("read", Phase.PRE_PROTOCOL, CxfServerCall::read).first(),
				// Security and the handlers are done. A reply to a decoupled endpoint has
				// found its request.
				new Step("secured", Phase.POST_PROTOCOL, (step, message) -> {
					CxfClientCall.secured(step, message);
					CxfServerCall.secured(message);
				}).first(), new Step("resumed", Phase.USER_LOGICAL, CxfServerCall::unmarshalled).first(),
				new Step("invoke", Phase.INVOKE, CxfServerCall::invoke).first(),
				new Step("invoked", Phase.POST_INVOKE, CxfServerCall::resume).first());

	private static final Step IN_FAULT = new Step("fault", Phase.UNMARSHAL, CxfClientCall::fault);

	private static final Step OUT = new Step("send", Phase.PREPARE_SEND, (step, message) -> {
		if (MessageUtils.isRequestor(message)) {
			CxfClientCall.send(step, message);
		}
		else {
			CxfServerCall.write(message);
		}
	}).bringing(new Step("setup", Phase.SETUP, (step, message) -> {
		if (MessageUtils.isRequestor(message)) {
			CxfClientCall.setUp(message);
		}
		else {
			CxfServerCall.reply(step, message);
		}
	}, (message) -> {
		if (MessageUtils.isRequestor(message)) {
			CxfClientCall.failed(message);
		}
		else {
			CxfServerCall.failed(message);
		}
	}).first());

	static {
		IN.addBefore(List.of(GZIPInInterceptor.class.getName(), AttachmentInInterceptor.class.getName()));
		IN_FAULT.addAfter(List.of(Soap11FaultInInterceptor.class.getName(), Soap12FaultInInterceptor.class.getName()));
		IN_FAULT.addBefore(ClientFaultConverter.class.getName());
		OUT.addAfter(MessageSenderInterceptor.class.getName());
		OUT.addBefore(GZIPOutInterceptor.class.getName());
	}

	private Steps() {
	}

	static void install(InterceptorProvider provider) {
		add(IN, provider.getInInterceptors());
		add(IN_FAULT, provider.getInFaultInterceptors());
		add(OUT, provider.getOutInterceptors());
		add(OUT, provider.getOutFaultInterceptors());
	}

	private static void add(Step step, List<Interceptor<? extends Message>> list) {
		if (!list.contains(step)) {
			list.add(step);
		}
	}

}
