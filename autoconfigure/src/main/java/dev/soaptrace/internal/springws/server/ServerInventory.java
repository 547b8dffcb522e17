package dev.soaptrace.internal.springws.server;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import dev.soaptrace.internal.failure.Gaps;
import dev.soaptrace.internal.inventory.Receiver;
import dev.soaptrace.internal.springws.Wrapper;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.Assert;
import org.springframework.ws.transport.WebServiceMessageReceiver;

/**
 * Lists the places where the application receives SOAP, and checks at start-up that no
 * request can pass by its fields and inspectors.
 */
public final class ServerInventory implements SmartInitializingSingleton {

	private final ServerInstrumenter instrumenter;

	private final ServerSide server;

	private final ConfigurableListableBeanFactory beans;

	public ServerInventory(ServerInstrumenter instrumenter, ConfigurableListableBeanFactory beans) {
		this.instrumenter = instrumenter;
		this.server = instrumenter.server();
		this.beans = beans;
	}

	public List<Receiver> receivers() {
		List<Receiver> found = new ArrayList<>(found());
		if (this.server.hasUnknownReceiver().get() || (found.isEmpty() && !this.server.declared().all().isEmpty())) {
			found.add(ServerSide.UNKNOWN_RECEIVER);
		}
		return found;
	}

	private List<Receiver> found() {
		return sources().flatMap((source) -> source.receivers().stream()).toList();
	}

	private Stream<Receivers> sources() {
		return this.beans.getBeanProvider(Receivers.class).stream();
	}

	@Override
	public void afterSingletonsInstantiated() {
		Gaps gaps = this.server.gaps();
		this.instrumenter.afterStartUp();
		Wrapper.check(gaps, RequestFactoryWrapper.class, ReceiverWrapper.class);
		boolean canRefuse = this.server.canRefuse();
		if (canRefuse) {
			// A lazy dispatcher gets its hooks when it is made.
			this.beans.getBeansOfType(WebServiceMessageReceiver.class, false, true);
		}
		Assert.state(!canRefuse || found().isEmpty() || sources().anyMatch(Receivers::makesADispatcher),
				"Required fields and inspectors cannot be enforced, because no MessageDispatcher was found behind the application's WebServiceMessageReceiver. Make the dispatcher a bean, or set soaptrace.server.enabled to false.");
		this.server.declared()
			.inspect(this.server.host().inspectors().get(),
					sources().flatMap((source) -> source.unseenEndpoints().stream()).toList());
		receivers().forEach((receiver) -> receiver.warnOfProblem(gaps));
	}

}
