package dev.soaptrace.internal.xml;

import java.io.StringReader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;

import dev.soaptrace.testing.Mixtures;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

import static org.assertj.core.api.Assertions.assertThat;

class DomNodeTests {

	@Test
	void ownWalkAsksWhatTheCommonOneAsks() throws Exception {
		DocumentBuilder parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
		Mixtures mixtures = new Mixtures(3, true);
		Random random = new Random(3);
		int passed = 0;
		for (int i = 0; i < 500; i++) {
			XmlNode node = DomNode
				.of(parser.parse(new InputSource(new StringReader(mixtures.payload()))).getDocumentElement());
			Questions own = new Questions(random.nextInt(60), new ArrayList<>());
			Questions common = new Questions(own.limit(), new ArrayList<>());
			boolean passes = node.passes(own);
			assertThat(withDefaultMethods(node).passes(common)).isEqualTo(passes);
			assertThat(own.asked()).isEqualTo(common.asked());
			passed += passes ? 1 : 0;
		}
		assertThat(passed).isBetween(50, 450);
	}

	private static XmlNode withDefaultMethods(XmlNode node) {
		return (XmlNode) Proxy.newProxyInstance(XmlNode.class.getClassLoader(), new Class<?>[] { XmlNode.class },
				(proxy, method, arguments) -> method.isDefault()
						? InvocationHandler.invokeDefault(proxy, method, arguments) : method.invoke(node, arguments));
	}

	private record Questions(int limit, List<String> asked) implements XmlTest {

		@Override
		public boolean element(String qualifiedName) {
			return text("<" + qualifiedName);
		}

		@Override
		public boolean attribute(String qualifiedName, String value) {
			return text(qualifiedName + "=" + value);
		}

		@Override
		public boolean text(String text) {
			this.asked.add(text);
			return this.asked.size() < this.limit;
		}

	}

}
