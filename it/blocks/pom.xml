<?xml version="1.0" encoding="UTF-8"?>
<!-- From a trained model to the blocks that nengo-loihi takes, with a bound on their cores. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>blocks</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <snn.objective>coresUsed</snn.objective>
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
        <configuration>
          <target>nengo-loihi</target>
          <thresholds>
            <threshold><metric>coresUsed</metric><max>6</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
