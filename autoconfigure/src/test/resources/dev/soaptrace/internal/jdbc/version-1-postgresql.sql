CREATE TABLE IF NOT EXISTS soaptrace_store (
	id SMALLINT NOT NULL PRIMARY KEY,
	version INTEGER NOT NULL,
	last_seq BIGINT NOT NULL
);
CREATE TABLE IF NOT EXISTS soaptrace_application (
	application VARCHAR(255) NOT NULL PRIMARY KEY,
	exchanges BIGINT NOT NULL,
	failures BIGINT NOT NULL,
	capture_mode VARCHAR(16),
	capture_until BIGINT,
	capture_user VARCHAR(255)
);
CREATE TABLE IF NOT EXISTS soaptrace_exchange (
	seq BIGINT NOT NULL PRIMARY KEY,
	application VARCHAR(255) NOT NULL,
	id VARCHAR(64) NOT NULL,
	started BIGINT NOT NULL,
	duration_nanos BIGINT NOT NULL,
	side VARCHAR(16) NOT NULL,
	outcome VARCHAR(16) NOT NULL,
	failed SMALLINT NOT NULL,
	operation VARCHAR(255) NOT NULL,
	partner VARCHAR(255),
	instance VARCHAR(255),
	trace_id VARCHAR(255),
	summary TEXT NOT NULL,
	messages TEXT,
	search_text TEXT NOT NULL
);
CREATE UNIQUE INDEX IF NOT EXISTS soaptrace_exchange_id ON soaptrace_exchange (id, application);
CREATE INDEX IF NOT EXISTS soaptrace_exchange_order ON soaptrace_exchange (application, seq, failed);
CREATE INDEX IF NOT EXISTS soaptrace_exchange_failed ON soaptrace_exchange (application, failed, seq);
CREATE INDEX IF NOT EXISTS soaptrace_exchange_time ON soaptrace_exchange (application, started, seq, failed);
CREATE INDEX IF NOT EXISTS soaptrace_exchange_trace ON soaptrace_exchange (trace_id, seq);
CREATE TABLE IF NOT EXISTS soaptrace_field (
	seq BIGINT NOT NULL,
	field_hash BIGINT NOT NULL,
	PRIMARY KEY (seq, field_hash)
);
CREATE INDEX IF NOT EXISTS soaptrace_field_hash ON soaptrace_field (field_hash, seq);
-- If only this row was lost, the numbers go on from the stored ones.
INSERT INTO soaptrace_store (id, version, last_seq)
VALUES (1, 1, GREATEST((SELECT COALESCE(MAX(seq), 0) FROM soaptrace_exchange), (SELECT COALESCE(MAX(seq), 0) FROM soaptrace_field)))
ON CONFLICT DO NOTHING;
