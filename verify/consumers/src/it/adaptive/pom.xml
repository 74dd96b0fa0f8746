<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>adaptive</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-core</artifactId>
      <version>@project.version@</version>
    </dependency>
  </dependencies>
</project>
