<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.contomo</groupId>
    <artifactId>contomo-bom</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>contomo-tests</artifactId>
  <description>The plugin test kit: contracts that a plugin's tests get by extending one class.</description>

  <properties>
    <module.name>org.contomo.tests</module.name>
  </properties>

  <!-- jqwik alone would bring an older JUnit Platform than Jupiter runs on. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>${jqwik.version}</version>
      <scope>compile</scope>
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
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-estimators</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-formats</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
