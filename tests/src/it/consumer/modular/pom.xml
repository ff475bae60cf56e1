<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.example</groupId>
    <artifactId>consumer</artifactId>
    <version>1.0</version>
  </parent>
  <artifactId>modular</artifactId>
  <description>A program and a plugin in one Java module.</description>

  <dependencies>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-controls</artifactId>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-estimators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-tests</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
