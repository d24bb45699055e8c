<?xml version="1.0" encoding="UTF-8"?>
<!-- A second build maps nothing, but still checks the thresholds and publishes the artifacts. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>skipped-rebuild</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <maxCores>100</maxCores>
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
          <thresholds>
            <threshold><metric>coresUsed</metric><max>${maxCores}</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
