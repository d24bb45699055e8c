<?xml version="1.0" encoding="UTF-8"?>
<!-- Declares the plugin once for all modules. Those without networks, like this parent, are passed over. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>parent-pom</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>vision</module>
    <module>audio</module>
    <module>tools</module>
  </modules>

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
          <effort>fast</effort>
          <thresholds>
            <threshold><network>eye</network><metric>coresUsed</metric><max>80</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
