<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.contomo</groupId>
    <artifactId>contomo-bom</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>contomo-cli</artifactId>
  <description>The contomo command and its reports.</description>

  <properties>
    <module.name>org.contomo.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-core</artifactId>
    </dependency>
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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
