package dev.soaptrace.sample;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.oxm.jaxb.Jaxb2Marshaller;
import org.springframework.ws.wsdl.wsdl11.DefaultWsdl11Definition;
import org.springframework.xml.xsd.SimpleXsdSchema;
import org.springframework.xml.xsd.XsdSchema;

/**
 * Starts both services, and publishes their contracts at {@code /ws/orders.wsdl} and
 * {@code /ws/inventory.wsdl}.
 */
@SpringBootApplication(proxyBeanMethods = false)
public class SampleApplication {

	public static void main(String[] args) {
		SpringApplication.run(SampleApplication.class, args);
	}

	@Bean
	Jaxb2Marshaller marshaller() {
		Jaxb2Marshaller marshaller = new Jaxb2Marshaller();
		marshaller.setPackagesToScan("dev.soaptrace.sample");
		return marshaller;
	}

	@Bean
	SimpleXsdSchema ordersSchema() {
		return new SimpleXsdSchema(new ClassPathResource("orders.xsd"));
	}

	@Bean
	SimpleXsdSchema inventorySchema() {
		return new SimpleXsdSchema(new ClassPathResource("inventory.xsd"));
	}

	@Bean
	DefaultWsdl11Definition orders(XsdSchema ordersSchema) {
		return wsdl("Orders", "/ws/orders", ordersSchema);
	}

	@Bean
	DefaultWsdl11Definition inventory(XsdSchema inventorySchema) {
		return wsdl("Inventory", "/ws/inventory", inventorySchema);
	}

	private static DefaultWsdl11Definition wsdl(String name, String path, XsdSchema schema) {
		DefaultWsdl11Definition wsdl = new DefaultWsdl11Definition();
		wsdl.setPortTypeName(name);
		wsdl.setLocationUri(path);
		wsdl.setSchema(schema);
		return wsdl;
	}

}
