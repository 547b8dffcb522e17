spring:
  application.name: soaptrace-sample
  webservices:
    path: /ws
    servlet.init.transformWsdlLocations: true
  http.clients.read-timeout: 10s

server.address: 127.0.0.1

management:
  endpoints.web.exposure.include: health, metrics, soaptraces, soapoperations, soapviewer
  tracing.sampling.probability: 1.0

sample:
  inventory-timeout: 2s
  operator-key: sample-operator-key

soaptrace:
  messages:
    capture: all
    allow-runtime-change: true
  masking.elements: [iban]
  payload:
    fields:
      order: [orderId]
    failures:
      refused:
        when: status
        is-not: [OK]
        reason: reason
  history:
    store: jdbc
    # H2 must stay open until the last exchange is written.
    jdbc.url: jdbc:h2:file:./target/history;DB_CLOSE_ON_EXIT=FALSE
  logging.level: failures
  file.path: target/exchanges.jsonl
  server:
    trace-id-header: X-Trace-Id
    fields:
      tenant:
        soap-header: "{urn:soaptrace.dev:sample}Tenant"
        transport-header: X-Tenant
        required: true
  destinations:
    inventory:
      uri: http://127.0.0.1:*/ws/inventory
      forward-fields: [tenant]
      transport-headers:
        X-Api-Key: sample-inventory-key
