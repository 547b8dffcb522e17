package dev.soaptrace.internal.jdbc;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;

import dev.soaptrace.exchange.Side;
import dev.soaptrace.exchange.SoapExchange;
import dev.soaptrace.internal.failure.Guard;
import dev.soaptrace.internal.history.StoreException;
import dev.soaptrace.internal.recording.Texts;

/**
 * Stores each exchange of a batch once, or finds out that it cannot be stored.
 * <p>
 * An error does not tell for sure whether the database or a row is at fault. So after
 * one, a row that is known to be good is stored and deleted again. If that works, the
 * batch is halved until the bad row stands alone.
 */
final class BatchInserter {

	/** How often a row must fail alone, with a good row working after each time. */
	private static final int STRIKES = 3;

	private final Database database;

	private final Rows rows;

	private final Row goodRow = Row.of(SoapExchange.builder(UUID.randomUUID().toString(), Instant.now(), Side.CLIENT)
		.fields(Map.of("probe", "probe"))
		.build());

	/** Whether a commit may have gone through although it was reported as failed. */
	private boolean inDoubt;

	private int size = Integer.MAX_VALUE;

	private int strikes;

	BatchInserter(Database database, Rows rows) {
		this.database = database;
		this.rows = rows;
	}

	/**
	 * Stores exchanges from the start of a batch, and removes them from it.
	 * @return whether it has removed one that cannot be stored
	 * @throws StoreException if the database is at fault
	 */
	boolean insertSome(List<SoapExchange> batch) {
		List<SoapExchange> part = batch.subList(0, Math.min(this.size, batch.size()));
		boolean lost = false;
		try {
			List<Row> all = part.stream().map(Row::of).toList();
			this.database.write((sql, lastSeq) -> {
				this.rows.insert(sql, lastSeq, this.inDoubt ? this.rows.notStored(sql, all) : all);
				return true;
			});
		}
		catch (RuntimeException ex) {
			this.inDoubt = true;
			blameTheDatabaseIfItFails(ex);
			this.size = (part.size() + 1) / 2;
			if (part.size() > 1 || ++this.strikes < STRIKES) {
				return false;
			}
			lost = true;
			Guard.report("store an exchange, and has dropped it", new StoreException(SqlErrors.describe(ex), null),
					Texts::oneLine);
		}
		this.strikes = 0;
		this.size = 2 * part.size();
		part.clear();
		if (batch.isEmpty()) {
			this.inDoubt = false;
			this.size = Integer.MAX_VALUE;
		}
		return lost;
	}

	private void blameTheDatabaseIfItFails(RuntimeException failure) {
		int before = this.strikes;
		this.strikes = 0;
		if (failure instanceof FailureException known && known.passing) {
			throw failure;
		}
		this.database.write((sql, lastSeq) -> {
			this.rows.insert(sql, lastSeq, List.of(this.goodRow));
			return this.rows.delete(sql, List.of(new Rows.Key(lastSeq + 1, false)));
		});
		this.strikes = before;
	}

}
