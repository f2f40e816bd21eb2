<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.packlab</groupId>
    <artifactId>packlab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>packlab-runner-spark</artifactId>
  <description>Runs a plan's trials on an Apache Spark cluster.</description>

  <properties>
    <module.name>io.packlab.spark</module.name>
    <spark.version>4.3.0</spark.version>
  </properties>

  <dependencies>
    <!-- Spark comes first, so that its versions of the libraries we share are the ones used. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.packlab</groupId>
      <artifactId>packlab-kernels-vector</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- One jar for spark-submit and for the executors. It holds no part of Spark. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <outputFile>${project.build.directory}/packlab-spark.jar</outputFile>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.packlab.spark.SubmitMain</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Spark's jars, laid out as a SPARK_HOME, for the launcher and the cluster test. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>compile</includeScope>
              <excludeGroupIds>io.packlab</excludeGroupIds>
              <stripVersion>true</stripVersion>
              <prependGroupId>true</prependGroupId>
              <silent>true</silent>
              <outputDirectory>${project.build.directory}/spark-${spark.version}/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>--add-exports=java.base/jdk.internal.module=ALL-UNNAMED</argLine>
          <systemPropertyVariables>
            <spark.home>${project.build.directory}/spark-${spark.version}</spark.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!--
      The module is compiled and tested against the oldest Spark that works, on the JDKs that it starts
      on. The launcher names a version for its own driver.
    -->
    <profile>
      <id>oldest-spark</id>
      <activation>
        <jdk>(,23)</jdk>
        <property>
          <name>!spark.version</name>
        </property>
      </activation>
      <properties>
        <spark.version>4.0.0</spark.version>
      </properties>
      <dependencyManagement>
        <dependencies>
          <!-- As in that Spark's distribution. Maven would take Avro's older one. -->
          <dependency>
            <groupId>com.fasterxml.jackson.core</groupId>
            <artifactId>jackson-core</artifactId>
            <version>2.18.2</version>
          </dependency>
        </dependencies>
      </dependencyManagement>
    </profile>
  </profiles>
</project>
