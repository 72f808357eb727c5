spring:
  liquibase:
    change-log: classpath:db/changelog/changelog.yaml
mybatis:
  configuration:
    map-underscore-to-camel-case: true
