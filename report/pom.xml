<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-report</artifactId>
  <description>Turns a sweep's results into tables, figures and a page.</description>

  <properties>
    <module.name>io.packlab.report</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
