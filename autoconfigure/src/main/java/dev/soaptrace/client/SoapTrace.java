package dev.soaptrace.client;

import dev.soaptrace.internal.client.ClientInstrumenter;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.ws.client.core.WebServiceTemplate;

/**
 * Instruments a {@link WebServiceTemplate} that is no bean and did not come from Boot's
 * {@code WebServiceTemplateBuilder}. All others are instrumented by themselves.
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
