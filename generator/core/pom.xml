<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ghostwright</groupId>
    <artifactId>ghostwright</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ghostwright-generator</artifactId>
  <description>Derives stencil weights exactly and prints them as kernels.</description>

  <properties>
    <module.name>org.ghostwright.generator</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-kernel-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apfloat</groupId>
      <artifactId>apfloat</artifactId>
    </dependency>
    <dependency>
      <groupId>com.palantir.javapoet</groupId>
      <artifactId>javapoet</artifactId>
    </dependency>
  </dependencies>
</project>
