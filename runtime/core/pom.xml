<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ghostwright</groupId>
    <artifactId>ghostwright</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ghostwright-core</artifactId>
  <description>Meshes, fields, ghost fill, refinement and multigrid.</description>

  <properties>
    <module.name>org.ghostwright</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-kernel-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-kernels</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
