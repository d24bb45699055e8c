<?xml version="1.0" encoding="UTF-8"?>
<!-- Two modules share a baseline, and a network's name. invoker.properties takes them through a pull request. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>pull-request</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>ear</module>
    <module>eye</module>
  </modules>

  <properties>
    <snn.baseline>../snn-baseline.json</snn.baseline>
  </properties>

  <build>
    <pluginManagement>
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
            <target>../board.target.yaml</target>
            <effort>fast</effort>
            <thresholds>
              <threshold><metric>stepTime</metric><maxRegression>5%</maxRegression></threshold>
            </thresholds>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
