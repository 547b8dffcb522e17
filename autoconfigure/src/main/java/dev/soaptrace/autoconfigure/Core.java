package dev.soaptrace.autoconfigure;

import java.util.List;
import java.util.function.Supplier;

import dev.soaptrace.exchange.SoapExchangeListener;
import dev.soaptrace.inspection.SoapInspector;
import dev.soaptrace.internal.headers.Destinations;
import dev.soaptrace.internal.headers.Fields;
import dev.soaptrace.internal.headers.HeaderKeys;
import dev.soaptrace.internal.masking.Masker;
import dev.soaptrace.internal.observation.Observer;
import dev.soaptrace.internal.payload.PayloadRules;
import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.recording.Exclusions;
import dev.soaptrace.internal.recording.Instance;
import dev.soaptrace.internal.recording.Recorder;
import dev.soaptrace.internal.settings.BadPropertyException;
import dev.soaptrace.internal.settings.LogFormats;
import dev.soaptrace.internal.settings.SoapTraceProperties;
import dev.soaptrace.internal.settings.StrayProperties;
import dev.soaptrace.internal.settings.SuspectRules;
import dev.soaptrace.masking.MaskingRule;

import org.springframework.core.env.ConfigurableEnvironment;

/**
 * What the calls of both sides share, made from the properties. It checks those too.
 */
final class Core {

	final SoapTraceProperties properties;

	final Fields fields;

	final Destinations destinations;

	final Masker masker;

	final Recorder recorder;

	final Supplier<List<SoapInspector<?>>> inspectors;

	Core(SoapTraceProperties properties, Hooks hooks, Instance instance, CaptureSwitch capture,
			Supplier<Observer> observer, Supplier<List<SoapExchangeListener>> listeners,
			Supplier<List<SoapInspector<?>>> inspectors) {
		ConfigurableEnvironment environment = hooks.context.getEnvironment();
		StrayProperties.check(environment);
		HeaderKeys.check(environment);
		SuspectRules.check(properties.masking(), environment);
		this.properties = properties;
		this.inspectors = inspectors;
		this.fields = new Fields(properties.server().fields(), new LogFormats(environment), hooks.gaps::warn);
		this.destinations = new Destinations(properties.destinations(), properties.propagation(), this.fields);
		PayloadRules payload;
		try {
			payload = new PayloadRules(properties.payload(), properties.masking().mode(), this.fields,
					hooks.gaps::warn);
			this.masker = new Masker(this.destinations.masking(properties.masking()),
					hooks.beans.getBeanProvider(MaskingRule.class).orderedStream().toList(), payload.fieldSelectors());
		}
		catch (BadPropertyException ex) {
			throw ex.withSourceIn(environment);
		}
		this.recorder = new Recorder(observer, instance, this.masker, properties.messages(), payload, capture,
				new Exclusions(properties.excludeOperations(), properties.excludeInfrastructure()), listeners);
	}

}
