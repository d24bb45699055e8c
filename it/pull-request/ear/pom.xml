<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.example</groupId>
    <artifactId>pull-request</artifactId>
    <version>1.0</version>
  </parent>
  <artifactId>ear</artifactId>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.snnmap</groupId>
        <artifactId>snn-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <!-- Stands in for the pull request. -->
  <profiles>
    <profile>
      <id>wider</id>
      <build>
        <resources><resource><directory>wider</directory></resource></resources>
      </build>
    </profile>
  </profiles>
</project>
