<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-cli</artifactId>
  <description>The command line.</description>

  <properties>
    <module.name>io.packlab.cli</module.name>
    <!-- Nothing else is built at the same time. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-pack</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>${fastexcel.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The runner's jar finds the rest of an installation's lib/ through this one. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addClasspath>true</addClasspath>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
