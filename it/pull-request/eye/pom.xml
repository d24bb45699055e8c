<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.example</groupId>
    <artifactId>pull-request</artifactId>
    <version>1.0</version>
  </parent>
  <artifactId>eye</artifactId>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.snnmap</groupId>
        <artifactId>snn-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>study</id>
            <configuration>
              <objective>coresUsed</objective>
              <baseline>study.json</baseline>
              <outputDirectory>target/study</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <!-- Stands in for a commit with a mistake. -->
  <profiles>
    <profile>
      <id>broken</id>
      <build>
        <resources><resource><directory>broken</directory></resource></resources>
      </build>
    </profile>
  </profiles>
</project>
