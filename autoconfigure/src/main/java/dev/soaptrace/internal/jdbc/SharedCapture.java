package dev.soaptrace.internal.jdbc;

import java.time.Instant;
import java.util.List;

import dev.soaptrace.internal.recording.CaptureSwitch;
import dev.soaptrace.internal.settings.MessagesProperties.Capture;
import org.jspecify.annotations.Nullable;

/**
 * Passes a change of capture to the other instances of the application.
 */
final class SharedCapture {

	private final Database database;

	private final Rows rows;

	private final CaptureSwitch capture;

	private @Nullable Change lastSeen;

	SharedCapture(Database database, Rows rows, CaptureSwitch capture) {
		this.database = database;
		this.rows = rows;
		this.capture = capture;
	}

	void publish(Capture mode, Instant until, String user) {
		this.database.write((sql, lastSeq) -> {
			this.rows.count(sql, 0, 0);
			return sql.update(
					"UPDATE soaptrace_application SET capture_mode = ?, capture_until = ?, capture_user = ? WHERE application = ?",
					mode.name(), Columns.micros(until), Columns.name(user), this.rows.application());
		});
	}

	/**
	 * Takes over a change that has not been seen here yet.
	 */
	void follow() {
		List<Change> changes = this.database.read((sql, lastSeq) -> sql.query(
				"SELECT capture_mode, capture_until, capture_user FROM soaptrace_application WHERE application = ? AND capture_mode IS NOT NULL",
				(row, index) -> new Change(Capture.valueOf(row.getString(1)), Columns.instant(row.getLong(2)),
						row.getString(3)),
				this.rows.application()));
		for (Change change : changes) {
			if (!change.equals(this.lastSeen)) {
				this.lastSeen = change;
				this.capture.change(change.mode(), change.until(), change.user());
			}
		}
	}

	private record Change(Capture mode, Instant until, String user) {

	}

}
