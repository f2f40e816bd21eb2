<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-output</artifactId>
  <description>Writes tables, CSV, JSON and pages, into files that appear whole.</description>

  <properties>
    <module.name>io.packlab.output</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-input</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
