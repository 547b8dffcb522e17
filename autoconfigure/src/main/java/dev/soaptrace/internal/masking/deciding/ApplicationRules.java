package dev.soaptrace.internal.masking.deciding;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;

import javax.xml.namespace.QName;

import dev.soaptrace.internal.masking.names.Name;
import dev.soaptrace.internal.masking.names.Names;
import dev.soaptrace.internal.masking.reading.Value;
import dev.soaptrace.masking.MaskingRule;

/**
 * Hides what the application names, in its properties and in its {@link MaskingRule}
 * beans.
 */
final class ApplicationRules implements Rule {

	private final Policy policy;

	/** The open elements of the layer that is being judged. */
	private final List<Value> textPath = new ArrayList<>(0);

	/**
	 * Those of a parsed message, between whose elements come those of its escaped XML.
	 */
	private final List<Value> parsedPath = new ArrayList<>(0);

	private boolean failed;

	ApplicationRules(Policy policy) {
		this.policy = policy;
	}

	@Override
	public int cues() {
		return this.policy.namesHidden() ? ALWAYS : 0;
	}

	@Override
	public Verdict judge(Value value) {
		return (isNamed(value) || (!this.policy.beans().isEmpty() && isNamedByABean(value))) ? Verdict.HIDE_FIRMLY
				: Verdict.NONE;
	}

	private boolean isNamed(Value value) {
		boolean named = switch (value.kind()) {
			case ELEMENT, ATTRIBUTE -> this.policy.hidden().mayName(value);
			case END_TAG -> this.policy.hidden().endsInElement(value.name().lowerCase());
			default -> isKey(value.name(), this.policy);
		};
		return named || value.keys().stream().anyMatch((key) -> isKey(key, this.policy));
	}

	/**
	 * Whether a value of that name could be hidden, wherever it stands.
	 */
	static boolean mayName(Name name, Policy policy) {
		return policy.namesHidden()
				&& (!policy.beans().isEmpty() || policy.hidden().endsIn(name.lowerCase()) || isKey(name, policy));
	}

	private static boolean isKey(Name name, Policy policy) {
		String key = name.lowerCase();
		String last = name.lastPart();
		return policy.keys().contains(key) || policy.keys().contains(last)
				|| policy.keys().contains(name.text().toLowerCase(Locale.ROOT)) || policy.hidden().endsInElement(key)
				|| policy.hidden().endsInElement(last) || policy.headers().contains(key)
				|| policy.headers().contains(asHeader(key));
	}

	/**
	 * A JMS property name cannot hold a hyphen, so a header's hyphen arrives as
	 * {@code __dash__} or as an underscore.
	 */
	private static String asHeader(String name) {
		return name.replace(Names.JMS_HYPHEN, "-").replace('_', '-');
	}

	private boolean isNamedByABean(Value value) {
		return switch (value.kind()) {
			case ELEMENT -> {
				Path path = enter(value);
				yield anyBean((bean) -> bean.masksElement(path));
			}
			case ATTRIBUTE -> anyBean(
					(bean) -> bean.masksAttribute(qualified(Objects.requireNonNull(value.parent())), qualified(value)));
			case HEADER -> {
				String name = value.name().text();
				// If a bean throws here, hide only this header and clear the failure, so
				// that the next body is not withheld for it.
				yield anyBean((bean) -> bean.masksHeader(name)
						|| (name.indexOf('_') >= 0 && bean.masksHeader(asHeader(name)))) || takeFailure();
			}
			default -> false;
		};
	}

	private Path enter(Value element) {
		List<Value> open = element.isParsed() ? this.parsedPath : this.textPath;
		while (!open.isEmpty() && (open.get(open.size() - 1).index() != element.parentIndex()
				|| open.get(0).layer() != element.layer())) {
			open.remove(open.size() - 1);
		}
		open.add(element);
		return new Path(open);
	}

	private static QName qualified(Value value) {
		return new QName(value.namespace(), value.name().local(), value.name().prefix());
	}

	private boolean anyBean(Predicate<MaskingRule> question) {
		for (MaskingRule bean : this.policy.beans()) {
			try {
				if (!this.failed && question.test(bean)) {
					return true;
				}
			}
			catch (Throwable ex) {
				this.failed = true;
				this.policy.failures().report("Masking rule " + bean.getClass().getName(), ex);
			}
		}
		return false;
	}

	/**
	 * Ends an input, and tells whether a bean has thrown during it. The other rules go on
	 * after that, to learn the secrets.
	 */
	boolean takeFailure() {
		boolean result = this.failed;
		this.failed = false;
		this.parsedPath.clear();
		this.textPath.clear();
		return result;
	}

	/**
	 * The read-only view that a bean gets.
	 */
	private static final class Path extends AbstractList<QName> implements RandomAccess {

		private final List<Value> open;

		Path(List<Value> open) {
			this.open = open;
		}

		@Override
		public QName get(int index) {
			return qualified(this.open.get(index));
		}

		@Override
		public int size() {
			return this.open.size();
		}

	}

}
