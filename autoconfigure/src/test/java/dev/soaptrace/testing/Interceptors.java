package dev.soaptrace.testing;

import java.util.function.Predicate;

import javax.xml.transform.TransformerException;

import org.springframework.ws.WebServiceMessage;
import org.springframework.ws.client.support.interceptor.ClientInterceptor;
import org.springframework.ws.client.support.interceptor.ClientInterceptorAdapter;
import org.springframework.ws.context.MessageContext;
import org.springframework.xml.transform.StringSource;
import org.springframework.xml.transform.TransformerHelper;

/**
 * Client interceptors from lambdas.
 */
public final class Interceptors {

	public static ClientInterceptor onRequest(Predicate<MessageContext> hook) {
		return new ClientInterceptorAdapter() {
			@Override
			public boolean handleRequest(MessageContext context) {
				return hook.test(context);
			}
		};
	}

	public static ClientInterceptor onReply(Predicate<MessageContext> hook) {
		return new ClientInterceptorAdapter() {
			@Override
			public boolean handleResponse(MessageContext context) {
				return hook.test(context);
			}

			@Override
			public boolean handleFault(MessageContext context) {
				return hook.test(context);
			}
		};
	}

	public static void writePayload(WebServiceMessage message, String payload) {
		try {
			new TransformerHelper().transform(new StringSource(payload), message.getPayloadResult());
		}
		catch (TransformerException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
