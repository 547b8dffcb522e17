package dev.soaptrace.internal.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

import dev.soaptrace.masking.MaskingRule;
import org.jspecify.annotations.Nullable;

/**
 * The masking of one input. Escaped text joins a queue as a {@link Layer} of its own, so
 * nothing recurses. Echoes are sought last, once every layer has given up its secrets.
 */
final class Pass {

	private static final int MAX_ESCAPING_DEPTH = 8;

	/** Bounds all work that reads a character again, and so keeps time linear. */
	private static final int WORK_PER_CHARACTER = 32;

	final Masker masker;

	final Secrets secrets;

	final InputKind kind;

	final Edits edits = new Edits();

	final ValueScanner values;

	private final String input;

	private final List<Layer> layers = new ArrayList<>(2);

	private long allowance;

	private @Nullable Doubt doubt;

	private boolean ruleFailed;

	Pass(Masker masker, Secrets secrets, InputKind kind, String input) {
		this.masker = masker;
		this.secrets = secrets;
		this.kind = kind;
		this.input = input;
		this.allowance = 65_536 + (long) WORK_PER_CHARACTER * input.length();
		this.values = new ValueScanner(this);
	}

	MaskedBody run(boolean cut) {
		Layer root = new Layer(this.input, cut);
		// A reply that broke off is as cut as one that met the size limit.
		boolean brokeOff = !cut && this.kind == InputKind.BODY && root.isDocument()
				&& this.input.charAt(Markup.trimEnd(this.input, 1, this.input.length()) - 1) != '>';
		this.layers.add(brokeOff ? new Layer(this.input, true) : root);
		for (int i = 0; i < this.layers.size(); i++) {
			scan(this.layers.get(i));
		}
		if (this.ruleFailed) {
			return new MaskedBody(Edits.MASK, Doubt.FAILED.reason);
		}
		if (!this.secrets.all().isEmpty()) {
			this.edits.merge();
			for (Layer layer : this.layers) {
				new EchoScanner(this, layer).scan();
			}
		}
		return new MaskedBody(this.edits.applyTo(this.input), (this.doubt != null) ? this.doubt.reason : null);
	}

	private void scan(Layer layer) {
		boolean document = layer.isDocument();
		if (document || layer.text.indexOf('<') >= 0 || layer.text.indexOf('&') >= 0) {
			boolean wellFormed = new XmlScanner(this, layer, false).scan();
			if (!wellFormed && this.masker.hasContextSelectors) {
				new XmlScanner(this, layer, true).scan();
			}
			layer.wellFormed = document && wellFormed;
		}
		// In prose a bracket may be part of a value, as in "password=a<b".
		if (!document || this.kind == InputKind.URI || (!layer.wellFormed && !isBody(layer))) {
			this.values.prose(layer);
		}
	}

	boolean isBody(Layer layer) {
		return this.kind == InputKind.BODY && layer.depth == 0;
	}

	void enqueue(Layer layer) {
		spend(layer.text.length());
		if (layer.depth > MAX_ESCAPING_DEPTH) {
			withhold(layer, 0, layer.text.length(), Doubt.ESCAPED_TOO_DEEPLY);
		}
		else if (!layer.text.isEmpty()) {
			this.layers.add(layer);
		}
	}

	void mask(Layer layer, int start, int end) {
		replace(layer, start, end, Edits.MASK);
	}

	void replace(Layer layer, int start, int end, String replacement) {
		if (start < end) {
			this.edits.add(layer.inputStart(start), layer.inputEnd(end), replacement);
		}
	}

	void withhold(Layer layer, int start, int end, Doubt doubt) {
		if (start < end) {
			mask(layer, start, end);
			this.doubt = (this.doubt != null) ? this.doubt : doubt;
		}
	}

	/** Ask the application's rules. The scan outlives a failure, to learn the secrets. */
	boolean anyRule(Predicate<MaskingRule> question) {
		for (MaskingRule rule : this.masker.rules) {
			try {
				if (!this.ruleFailed && question.test(rule)) {
					return true;
				}
			}
			catch (Throwable ex) {
				ruleFailed(rule, ex);
			}
		}
		return false;
	}

	void ruleFailed(MaskingRule rule, Throwable failure) {
		this.ruleFailed = true;
		this.masker.failures.report("Masking rule " + rule.getClass().getName(), failure);
	}

	boolean hasRuleFailed() {
		return this.ruleFailed;
	}

	void spend(int work) {
		this.allowance -= work;
		if (this.allowance < 0) {
			throw new WorkLimitException();
		}
	}

}
