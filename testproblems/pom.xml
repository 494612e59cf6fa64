<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.secant4j</groupId>
    <artifactId>secant4j-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>testproblems</artifactId>
  <name>secant4j testproblems</name>
  <description>Collections of test problems for any gradient-based minimiser.</description>

  <properties>
    <test.jit>-XX:TieredStopAtLevel=1</test.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>solver-core</artifactId>
    </dependency>
  </dependencies>
</project>
