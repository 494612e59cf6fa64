<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.secant4j</groupId>
    <artifactId>secant4j-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>solver-dense</artifactId>
  <name>secant4j solver-dense</name>
  <description>The dense Broyden class and extra updates, on native BLAS.</description>

  <properties>
    <test.jit>-XX:TieredStopAtLevel=1</test.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>solver-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jblas</groupId>
      <artifactId>jblas</artifactId>
      <version>1.2.5</version>
    </dependency>
    <dependency>
      <groupId>io.github.secant4j</groupId>
      <artifactId>testproblems</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
