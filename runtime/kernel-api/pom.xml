<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ghostwright</groupId>
    <artifactId>ghostwright</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ghostwright-kernel-api</artifactId>
  <description>The interfaces that a generated kernel implements.</description>

  <properties>
    <module.name>org.ghostwright.kernel</module.name>
    <!-- The generator binds kernels to these interfaces by parameter name. -->
    <maven.compiler.parameters>true</maven.compiler.parameters>
  </properties>
</project>
