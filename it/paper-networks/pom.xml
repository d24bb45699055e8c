<?xml version="1.0" encoding="UTF-8"?>
<!-- The paper's networks as descriptors. Try 'mvn snn:inspect', or 'mvn snn:compare -Dsnn.network=FILE'. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>paper-networks</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <snn.target>large</snn.target>
  </properties>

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
      </plugin>
    </plugins>
  </build>
</project>
