<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.mergescope</groupId>
    <artifactId>mergescope</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mergescope-git</artifactId>
  <description>Refs, trees and blobs, and git's merge in memory.</description>

  <dependencies>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jgit</groupId>
      <artifactId>org.eclipse.jgit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-test-data</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
