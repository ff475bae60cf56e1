<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.contomo</groupId>
    <artifactId>contomo-bom</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>contomo-estimators</artifactId>
  <description>Estimators, priors, error bars, model checks and studies.</description>

  <dependencies>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-models</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-controls</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
