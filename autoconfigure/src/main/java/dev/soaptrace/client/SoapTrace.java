package dev.soaptrace.client;

import dev.soaptrace.internal.springws.client.ClientInstrumenter;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * Instruments a {@link WebServiceTemplate} that soaptrace cannot find, such as one that
 * is made for each call. Templates that are beans, stand in the fields of beans at
 * start-up or come from Boot's {@code WebServiceTemplateBuilder} need nothing.
 */
public final class SoapTrace {

	private SoapTrace() {
	}

	/**
	 * Instruments a template. A second call changes nothing, and so does any call where
	 * soaptrace or its client side is switched off.
	 * @param <T> the type of the template
	 * @param template the template
	 * @param beanFactory the application context
	 * @return the same template
	 */
	public static <T extends WebServiceTemplate> T instrument(T template, BeanFactory beanFactory) {
		beanFactory.getBeanProvider(ClientInstrumenter.class)
			.ifAvailable((instrumenter) -> instrumenter.instrument(template));
		return template;
	}

}
