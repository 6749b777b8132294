<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.mergescope</groupId>
    <artifactId>mergescope</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <!-- Released under this name, which users' builds depend on. -->
  <artifactId>mergescope-import-java</artifactId>
  <description>Models Java code with ECJ, and lets the compiler judge suspect merges.</description>

  <dependencies>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-file-kind</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-builds</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-stubs</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-kotlin</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jdt</groupId>
      <artifactId>ecj</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-check</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-test-data</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.projectlombok</groupId>
      <artifactId>lombok</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
