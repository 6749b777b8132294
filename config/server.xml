<?xml version="1.0" encoding="UTF-8"?>
<!-- Resolves the jars of another release of Neo4j, free of the versions that mergescope pins. See .ci/servers. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.mergescope</groupId>
  <artifactId>server</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${release}</version>
    </dependency>
  </dependencies>
</project>
