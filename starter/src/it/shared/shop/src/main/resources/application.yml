spring:
  application.name: shop
  webservices.path: /ws

server.address: 127.0.0.1

management:
  endpoints.web.exposure.include: prometheus, soaptraces, soapoperations, soapviewer
  tracing.sampling.probability: 1.0
  # A test that wants an exporter switches it on, and points it at its own receiver.
  tracing.export.zipkin.enabled: false
  tracing.export.otlp.enabled: false
  otlp.tracing.export.enabled: false

soaptrace:
  messages:
    capture: all
    allow-runtime-change: true
  masking.elements: [iban]
  logging.level: all
  server.fields:
    tenant:
      soap-header: "{urn:shop}Tenant"
      transport-header: X-Tenant
  destinations:
    stock:
      uri: http://127.0.0.1:*/ws/stock
      forward-fields: [tenant]
      transport-headers:
        X-Shop: main-street
