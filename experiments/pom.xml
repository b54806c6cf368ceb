<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.quasipot</groupId>
    <artifactId>quasipot</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>experiments</artifactId>
  <description>The command line: wiring, studies, tables, figures and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>solvers-ejm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>solvers-olim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>solvers-asr</artifactId>
    </dependency>
    <dependency>
      <groupId>org.quasipot</groupId>
      <artifactId>tpt</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
        <includes>
          <include>**/version.txt</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <excludes>
          <exclude>**/version.txt</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
