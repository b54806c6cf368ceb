<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quasipot</groupId>
    <artifactId>quasipot</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>tpt</artifactId>
  <description>Transition path theory on a mesh, accurate at any noise level.</description>

  <dependencies>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
