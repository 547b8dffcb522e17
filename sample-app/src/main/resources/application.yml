spring:
  application.name: soaptrace-sample
  webservices:
    path: /ws
    servlet.init.transformWsdlLocations: true
  http.clients.read-timeout: 10s

# The sample has no Spring Security, so it listens on this machine only.
server.address: 127.0.0.1

management:
  endpoints.web.exposure.include: health, metrics, soaptraces, soapoperations, soapviewer
  tracing.sampling.probability: 1.0

# Spring WS would log each fault that the demo provokes.
logging.level.org.springframework.ws: error

sample:
  inventory-timeout: 2s
  operator-key: ${OPERATOR_KEY:sample-operator-key}

soaptrace:
  messages:
    capture: all               # in production: failures
    allow-runtime-change: true
  logging:
    level: "off"               # try failures
    format: pretty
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
  file.path: target/exchanges.jsonl
  server:
    trace-id-header: X-Trace-Id
    fields:
      tenant:
        soap-header: "{urn:soaptrace.dev:sample}Tenant"
        transport-header: X-Tenant
        required: true
  destinations:
    orders:
      uri: http://127.0.0.1:*/ws/orders
    inventory:
      uri: http://127.0.0.1:*/ws/inventory
      forward-fields: [tenant]
      transport-headers:
        X-Api-Key: ${INVENTORY_KEY:sample-inventory-key}
