<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-algorithms-adaptive</artifactId>
  <description>Adaptive Fit, and the published algorithms that it is compared with.</description>

  <properties>
    <module.name>io.packlab.algorithms.adaptive</module.name>
    <!-- These tests compute for long enough to need the optimising compiler. -->
    <tests.compilers>-XX:TieredStopAtLevel=4</tests.compilers>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-conformance</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- A program that depends on this module alone may name the algorithms to compare with. -->
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-algorithms-harmonic</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
