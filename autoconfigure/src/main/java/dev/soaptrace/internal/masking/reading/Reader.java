package dev.soaptrace.internal.masking.reading;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.xml.NamespaceScope;

/**
 * Reads an input, one layer of escaping after another.
 */
public final class Reader {

	private Reader() {
	}

	/**
	 * Reads XML, well-formed or not, HTML, JSON or plain text.
	 * @param name the name of the whole input, if it is a header's or a field's value
	 * @param cut whether the text would have gone on
	 * @param namespaces whether to resolve the namespaces of names
	 * @throws WorkLimitException if the text would take more than linear time
	 */
	public static Reading read(InputKind kind, Name name, String text, boolean cut, boolean namespaces) {
		Layer input = new Layer(text, cut);
		// A reply that broke off is as cut as one that met the size limit.
		boolean brokeOff = !cut && kind == InputKind.BODY && input.isDocument()
				&& text.charAt(Markup.trimEnd(text, 1, text.length()) - 1) != '>';
		Reading reading = new Reading(kind, name, brokeOff ? new Layer(text, true) : input,
				Space.take(Math.min(1024, 2 + text.length() / 16)));
		readLayers(reading, 0, namespaces);
		if (reading.hasReferences) {
			References.follow(reading);
		}
		reading.tree.passTraitsDown();
		return reading;
	}

	/**
	 * Takes a header or a field as one value, without a look at what is in it.
	 */
	public static Reading whole(InputKind kind, Name name, String text) {
		return new Reading(kind, name, new Layer(text, false), new Space(1));
	}

	/**
	 * Reads the layers from one on, and those that turn up in them.
	 */
	static void readLayers(Reading reading, int first, boolean namespaces) {
		for (int i = first; i < reading.layers().size(); i++) {
			read(reading, reading.layers().get(i), namespaces);
		}
	}

	private static void read(Reading reading, Layer layer, boolean namespaces) {
		boolean document = layer.isDocument();
		boolean body = reading.kind() == InputKind.BODY && layer.depth == 0;
		TextReader texts = new TextReader(reading, layer);
		if (document || layer.text().indexOf('<') >= 0 || layer.text().indexOf('&') >= 0) {
			new XmlReader(reading, layer, texts, namespaces ? new NamespaceScope(!body || !document) : null).read();
		}
		// In prose a bracket may be part of a value, as in "password=a<b".
		if (!document || reading.kind() == InputKind.URI || (!layer.isWellFormed() && !body)) {
			texts.prose();
		}
	}

}
