<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tallyport</groupId>
    <artifactId>tallyport</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>domain</artifactId>
  <description>Money, accounts, transfers, holds, orders and every rule about them</description>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
