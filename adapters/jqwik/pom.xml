<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.lienrisk</groupId>
    <artifactId>lienrisk-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lienrisk-jqwik</artifactId>
  <name>Lienrisk test kit</name>
  <description>jqwik generators of loans, curves, exposures and histories.</description>

  <properties>
    <module.name>io.lienrisk.jqwik</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lienrisk</groupId>
      <artifactId>lienrisk</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
