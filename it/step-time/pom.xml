<?xml version="1.0" encoding="UTF-8"?>
<!-- Maps for the speed and energy of the chip, and fails the build if a step takes too long. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>step-time</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <snn.objective>energyDelayProduct</snn.objective>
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
          <target>loihi</target>
          <thresholds>
            <threshold><metric>stepTime</metric><max>4000</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
