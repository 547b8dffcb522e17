package dev.soaptrace.autoconfigure;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import javax.sql.DataSource;

import dev.soaptrace.internal.failure.Guard;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/**
 * Closes the file and the database's history as late as can be, because a bean may make a
 * call while it is destroyed, as to log out. Spring would destroy them before the
 * application's beans, and destroys a post-processor after those. A history in the
 * application's database has to close earlier, just before the first data source does.
 */
final class OutputCloser
		implements DestructionAwareBeanPostProcessor, ApplicationListener<ContextClosedEvent>, DisposableBean {

	private final ApplicationContext context;

	private final Queue<AutoCloseable> needingNothing = new ConcurrentLinkedQueue<>();

	private final Queue<AutoCloseable> needingADataSource = new ConcurrentLinkedQueue<>();

	private volatile boolean closing;

	OutputCloser(ApplicationContext context) {
		this.context = context;
	}

	<T extends AutoCloseable> T closeLast(T output, boolean needsADataSource) {
		(needsADataSource ? this.needingADataSource : this.needingNothing).add(output);
		return output;
	}

	@Override
	public void onApplicationEvent(ContextClosedEvent event) {
		if (event.getApplicationContext() == this.context) {
			this.closing = true;
		}
	}

	@Override
	public boolean requiresDestruction(Object bean) {
		return bean instanceof DataSource;
	}

	@Override
	public void postProcessBeforeDestruction(Object dataSource, String name) {
		// A data source in a refreshable scope is also destroyed while the application
		// runs.
		if (this.closing) {
			close(this.needingADataSource);
		}
	}

	@Override
	public void destroy() {
		close(this.needingADataSource);
		close(this.needingNothing);
	}

	private static void close(Queue<AutoCloseable> outputs) {
		for (AutoCloseable output = outputs.poll(); output != null; output = outputs.poll()) {
			Guard.run("close an output", output::close);
		}
	}

}
