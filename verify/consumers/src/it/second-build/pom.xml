<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>second-build</artifactId>
  <build>
    <plugins>
      <plugin>
        <groupId>org.ghostwright</groupId>
        <artifactId>ghostwright-maven-plugin</artifactId>
        <version>@project.version@</version>
        <executions><execution><goals><goal>generate</goal></goals></execution></executions>
        <configuration>
          <packageName>com.example.kernels</packageName>
          <interpolations>
            <interpolation><degrees>${kernelDegree}</degrees></interpolation>
          </interpolations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
