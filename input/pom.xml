<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-input</artifactId>
  <description>Works out the layout of a user's file, and reads it into items with exact sizes.</description>

  <properties>
    <module.name>io.packlab.input</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
