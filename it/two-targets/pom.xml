<?xml version="1.0" encoding="UTF-8"?>
<!-- Maps onto a preset and onto a board of four chips with dead cores. Open target/snn/index.html. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>two-targets</artifactId>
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
          <targets>
            <target>loihi</target>
            <target>board.target.yaml</target>
          </targets>
          <thresholds>
            <threshold><target>board</target><metric>interChipTraffic</metric><max>2000</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
