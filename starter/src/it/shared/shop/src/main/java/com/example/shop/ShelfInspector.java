package com.example.shop;

import javax.xml.namespace.QName;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.inspection.SoapCall;
import dev.soaptrace.inspection.SoapCallRefusedException;
import dev.soaptrace.inspection.SoapInspector;
import org.w3c.dom.Element;

import org.springframework.stereotype.Component;

/**
 * Decides by the argument of the endpoint method, and answers in a header.
 */
@Component
class ShelfInspector implements SoapInspector<String> {

	@Override
	public boolean appliesTo(SoapCall call) {
		return call.side() == Side.SERVER && new QName("urn:shop", "Reserve").equals(call.operation());
	}

	@Override
	public String before(SoapCall call) throws Exception {
		String item = ((Element) call.arguments().get(0)).getAttribute("item");
		if ("ivory".equals(item)) {
			throw new SoapCallRefusedException("Not for sale");
		}
		return item;
	}

	@Override
	public void after(SoapCall call, String item) {
		call.sendHeader("X-Shelf", item + "-shelf");
	}

}
