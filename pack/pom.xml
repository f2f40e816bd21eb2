<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-pack</artifactId>
  <description>Packs a user's file as one request asks.</description>

  <properties>
    <module.name>io.packlab.pack</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-runner</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
