# docs/operate/settings.md describes each setting. These are the service's defaults: Defaults says which a host gets.
tallyport:
  # The build fills this in.
  version: "@project.version@"
  data-dir: ./data
  schema: ""
  sandbox: false
  database:
    migrate: ${spring.liquibase.enabled:true}
    wait: 10s
    lock-timeout: 2s
    idle-timeout: 8s
  writer:
    threads: 8
    group-size: 4000
    queue-size: 65000
    callers: 300
    attempts: 4
    timeout: 10s
  webhooks:
    allowed-hosts: ""
    extra-types: ""
  sign-in:
    claim: groups
    roles: ""
    trust-email: false

info:
  version: ${tallyport.version}

server:
  address: 127.0.0.1
  port: 8080
  shutdown: graceful
  tomcat:
    connection-timeout: 10s
    keep-alive-timeout: 75s
    max-keep-alive-requests: -1
    max-swallow-size: 16MB
    # The console's forms are read before anyone has signed in.
    max-http-form-post-size: 64KB
    use-relative-redirects: true
    # Clients send metadata[KEY] with its brackets as they are.
    relaxed-query-chars: "[,]"
    threads:
      max: 400

spring:
  application:
    name: tallyport
  main:
    banner-mode: "off"
  lifecycle:
    timeout-per-shutdown-phase: 15s
  datasource:
    hikari:
      pool-name: tallyport
      maximum-pool-size: 16
      connection-timeout: 2000
      validation-timeout: 1000
      data-source-properties:
        ApplicationName: tallyport
        reWriteBatchedInserts: true
        connectTimeout: 5
        socketTimeout: 60
        tcpKeepAlive: true
        # Keeps users' values out of exception messages, and so out of the log.
        logServerErrorDetail: false
  jpa:
    open-in-view: false
    properties:
      hibernate.jdbc.batch_size: 1000
  mvc:
    publish-request-handled-events: false
    formcontent:
      filter:
        enabled: false
    static-path-pattern: /static/**
    servlet:
      load-on-startup: 1
  servlet:
    multipart:
      enabled: false

springdoc:
  default-produces-media-type: application/json
  override-with-generic-response: false
  paths-to-match: /v1/**
  writer-with-order-by-keys: true
  swagger-ui:
    disable-swagger-default-url: true

management:
  endpoints:
    web:
      exposure:
        include: health,info,prometheus
  endpoint:
    health:
      probes:
        enabled: true
      group:
        readiness:
          include: readinessState,db
  info:
    env:
      enabled: true
  metrics:
    distribution:
      slo:
        tallyport.usecase: 5ms,25ms,100ms,500ms,2s

logging:
  pattern:
    correlation: "%replace([%X{requestId}] ){'\\[\\] ',''}"
  level:
    root: warn
    io.tallyport: info
    org.springframework.boot.tomcat.GracefulShutdown: info
    # It would repeat, at length, the explanation of a start that failed.
    org.springframework.boot.web.server.servlet.context: error
    org.springdoc: error
    # The adapter adds its mappers itself, so the starter finds none by scanning.
    org.mybatis.spring.mapper.ClassPathMapperScanner: error
    org.springframework.web.servlet.PageNotFound: error
    org.hibernate.orm.jdbc.error: "off"
