<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.secant4j</groupId>
    <artifactId>secant4j-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>integration-tests</artifactId>
  <name>secant4j integration tests</name>
  <description>Tests that span modules: robustness, old checkpoints and outcomes, architecture and the manual. Not published.</description>

  <properties>
    <!-- This module ends last, when a second core is idle. -->
    <forkCount>2</forkCount>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>solver-broyden-lm</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>solver-dense</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>solver-autodiff</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>testproblems</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- An example of the manual adapts its functions. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
