UPDATE soaptrace_store SET last_seq = 2;
INSERT INTO soaptrace_application (application, exchanges, failures, capture_mode, capture_until, capture_user) VALUES (
	'shop', 2, 1, NULL, NULL, NULL);
INSERT INTO soaptrace_exchange (seq, application, id, started, duration_nanos, side, outcome, failed, operation, partner, instance, trace_id, summary, messages, search_text) VALUES (
	1, 'shop', 'full', 1773489600123456, 1234567, 'SERVER', 'FAULT', 1, 'zoë', 'zoë', 'zoë', 'zoë', '{"id":"full","timestamp":"2026-03-14T12:00:00.123456789Z","duration":"PT0.001234567S","side":"SERVER","operation":"Zoë","namespace":"Zoë","action":"Zoë","uri":"Zoë","partner":"Zoë","transport":"Zoë","soapVersion":"Zoë","pattern":"ASYNC_REPLY","outcome":"FAULT","status":500,"sent":false,"infrastructure":true,"endpoint":"Zoë","fault":{"code":"Zoë","reason":"Zoë","subcodes":["Zoë"]},"error":{"type":"Zoë","message":"Zoë"},"traceId":"Zoë","spanId":"Zoë","parentSpanId":"Zoë","fields":{"order":"Zoë"},"addressing":{"messageId":"Zoë","relatesTo":"Zoë","replyTo":"Zoë","reply":"LATE"},"phases":{"preparing":"PT0.000000001S","waiting":"PT0.000000002S","reading":"PT0.000000003S","handling":"PT0.000000004S","writing":"PT0.000000005S"},"application":"Zoë","instance":"Zoë","captured":true}', '{"request":{"contentType":"Zoë","size":5000000000,"headers":{"Zoë":["Zoë",""]},"body":"Zoë","serviceBody":"Zoë","truncated":true,"attachments":[{"id":"Zoë","contentType":"Zoë","size":7},{"size":0}],"withheld":"Zoë"},"response":{"contentType":"Zoë","size":5000000000,"headers":{"Zoë":["Zoë",""]},"body":"Zoë","serviceBody":"Zoë","truncated":true,"attachments":[{"id":"Zoë","contentType":"Zoë","size":7},{"size":0}],"withheld":"Zoë"}}', 'full
server
fault
zoë
zoë
zoë
zoë
zoë
zoë
500
async_reply
zoë
zoë
zoë
zoë
order=zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë
zoë

zoë
zoë
zoë
zoë
zoë
zoë

zoë
zoë
');
INSERT INTO soaptrace_exchange (seq, application, id, started, duration_nanos, side, outcome, failed, operation, partner, instance, trace_id, summary, messages, search_text) VALUES (
	2, 'shop', 'bare', 1773489600123456, 0, 'CLIENT', 'SUCCESS', 0, 'none', NULL, NULL, NULL, '{"id":"bare","timestamp":"2026-03-14T12:00:00.123456789Z","duration":"PT0S","side":"CLIENT","pattern":"REQUEST_REPLY","outcome":"SUCCESS","fields":{}}', NULL, 'bare
client
success
request_reply
');
INSERT INTO soaptrace_field (seq, field_hash) VALUES (
	1, -5916656919359703255);
