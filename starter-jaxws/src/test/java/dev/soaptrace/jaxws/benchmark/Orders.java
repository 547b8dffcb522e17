package dev.soaptrace.jaxws.benchmark;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;

/**
 * An endpoint that echoes an order: dense markup, with a password to mask.
 */
@WebService(targetNamespace = "urn:benchmark")
@SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
public interface Orders {

	@WebResult(name = "Confirmation", targetNamespace = "urn:benchmark")
	Order place(@WebParam(name = "Order", targetNamespace = "urn:benchmark") Order order);

	@WebService(endpointInterface = "dev.soaptrace.jaxws.benchmark.Orders")
	class Echo implements Orders {

		@Override
		public Order place(Order order) {
			return order;
		}

	}

	@XmlAccessorType(XmlAccessType.FIELD)
	class Order {

		String user = "alice";

		String password = "correct-horse-battery";

		List<Item> item = new ArrayList<>();

		static Order ofSize(int bytes) {
			Order order = new Order();
			for (int i = 0; i < (bytes - 200) / 90; i++) {
				Item item = new Item();
				item.id = i;
				item.name = "Oak chair no. " + i;
				order.item.add(item);
			}
			return order;
		}

		byte[] envelope(String root) {
			return this.item.stream()
				.map((each) -> "<item id=\"%d\"><name>%s</name><quantity>4</quantity><price>129.00</price></item>"
					.formatted(each.id, each.name))
				.collect(Collectors
					.joining("", "<e:Envelope xmlns:e=\"http://schemas.xmlsoap.org/soap/envelope/\"><e:Body><b:" + root
							+ " xmlns:b=\"urn:benchmark\"><user>alice</user><password>correct-horse-battery</password>",
							"</b:" + root + "></e:Body></e:Envelope>"))
				.getBytes(StandardCharsets.UTF_8);
		}

	}

	@XmlAccessorType(XmlAccessType.FIELD)
	class Item {

		@jakarta.xml.bind.annotation.XmlAttribute
		int id;

		String name;

		int quantity = 4;

		String price = "129.00";

	}

}
