<?xml version="1.0" encoding="UTF-8"?>
<!-- Fails when energy is over 2% worse than the baseline. 'mvn snn:update-baseline' writes the files to commit. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>regression-gate</artifactId>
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
          <thresholds>
            <threshold><metric>energy</metric><maxRegression>2%</maxRegression></threshold>
          </thresholds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
