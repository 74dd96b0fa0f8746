<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ghostwright</groupId>
    <artifactId>ghostwright</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ghostwright-benchmarks</artifactId>
  <description>The JMH benchmarks.</description>

  <properties>
    <module.name>org.ghostwright.benchmarks</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-mpi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-papers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-generator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
