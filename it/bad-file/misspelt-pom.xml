<?xml version="1.0" encoding="UTF-8"?>
<!-- A misspelt element must not switch the gate off. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>bad-file</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>io.github.snnmap</groupId>
        <artifactId>snn-maven-plugin</artifactId>
        <version>0.4.0</version>
        <executions>
          <execution>
            <goals><goal>map-snn</goal></goals>
          </execution>
        </executions>
        <configuration>
          <tresholds/>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
