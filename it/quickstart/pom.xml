<?xml version="1.0" encoding="UTF-8"?>
<!-- Maps the networks under src/main/resources/snn on every 'mvn package'. Copy it to start a project. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>quickstart</artifactId>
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
            <!-- Bounds for the example. They only warn: set your own, and remove <level> to fail the build. -->
            <threshold><metric>energy</metric><max>2.5e5</max><level>warning</level></threshold>
            <threshold><metric>coresUsed</metric><max>80</max><level>warning</level></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
