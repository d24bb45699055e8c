<?xml version="1.0" encoding="UTF-8"?>
<!-- Maps an ONNX model, which export.py wrote, and fails the build if the mapping grows too costly. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>onnx-model</artifactId>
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
          <target>small</target>
          <thresholds>
            <threshold><metric>energy</metric><max>2.5e5</max></threshold>
            <threshold><metric>coresUsed</metric><max>6</max></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
