<?xml version="1.0" encoding="UTF-8"?>
<!-- Two thresholds are violated and one only warns. The files are written, and then the build fails once. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>failed-gate</artifactId>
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
          <effort>fast</effort>
          <thresholds>
            <threshold><metric>coresUsed</metric><max>2</max></threshold>
            <threshold><metric>synapticReuse</metric><min>500</min></threshold>
            <threshold><metric>energy</metric><max>1</max><level>warning</level></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
