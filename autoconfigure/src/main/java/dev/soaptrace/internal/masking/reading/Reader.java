package dev.soaptrace.internal.masking.reading;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.message.NamespaceScope;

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
		Reading reading = new Reading(kind, name, brokeOff ? new Layer(text, true) : input);
		for (int i = 0; i < reading.layers().size(); i++) {
			read(reading, reading.layers().get(i), reading.ownerOfLayer(i), namespaces);
		}
		if (reading.hasReferences) {
			References.follow(reading.values());
		}
		for (Value value : reading.values()) {
			value.traitsAround = (value.parent != null) ? value.parent.traitsAround | value.parent.traits : 0;
		}
		return reading;
	}

	private static void read(Reading reading, Layer layer, Value owner, boolean namespaces) {
		boolean document = layer.isDocument();
		boolean body = reading.kind() == InputKind.BODY && layer.depth == 0;
		TextReader texts = new TextReader(reading, layer, owner);
		if (document || layer.text().indexOf('<') >= 0 || layer.text().indexOf('&') >= 0) {
			new XmlReader(reading, layer, owner, texts, namespaces ? new NamespaceScope(!body || !document) : null)
				.read();
		}
		// In prose a bracket may be part of a value, as in "password=a<b".
		if (!document || reading.kind() == InputKind.URI || (!layer.isWellFormed() && !body)) {
			texts.prose();
		}
	}

}
