<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.mergescope</groupId>
    <artifactId>mergescope</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mergescope-cli</artifactId>
  <description>The commands and the embedded server.</description>

  <dependencies>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-history</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-java</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-import-xmi</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.mergescope</groupId>
      <artifactId>mergescope-test-data</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dev.mergescope.internal.cli.Main</mainClass>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <!-- The launcher reads the class path from this file. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>class-path</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/class-path</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
