<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>registered</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.ghostwright</groupId>
      <artifactId>ghostwright-core</artifactId>
      <version>@project.version@</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- As the runtime's error gives it. -->
      <plugin>
        <groupId>org.ghostwright</groupId><artifactId>ghostwright-maven-plugin</artifactId><version>@project.version@</version>
        <executions><execution><goals><goal>generate</goal></goals></execution></executions>
        <configuration>
          <packageName>com.example.kernels</packageName>
          <register>true</register>
          <interpolations><interpolation><values>average</values><degrees>0-7</degrees><dimensions>2</dimensions><ratios>5x5</ratios></interpolation></interpolations>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
