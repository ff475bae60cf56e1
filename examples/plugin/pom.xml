<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>lab-plugin</artifactId>
  <version>1.0</version>
  <description>An estimator and a control for contomo. Copy this folder to start a plugin.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <contomo.version>1.1.0</contomo.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-core</artifactId>
      <version>${contomo.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.contomo</groupId>
      <artifactId>contomo-tests</artifactId>
      <version>${contomo.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- For testing an estimator that builds on a built-in one, such as mle. -->
      <groupId>org.contomo</groupId>
      <artifactId>contomo-estimators</artifactId>
      <version>${contomo.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- Maven 3.8's own defaults know neither Java 17 nor the JUnit Platform. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
