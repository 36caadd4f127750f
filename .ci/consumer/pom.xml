<?xml version="1.0" encoding="UTF-8"?>
<!-- A stranger's project. CI copies it out of the checkout and builds it on the installed jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <minimax4j.version>0.1.0</minimax4j.version>
    <minimax4j.module>minimax4j-dsl</minimax4j.module>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.minimax4j</groupId>
      <artifactId>${minimax4j.module}</artifactId>
      <version>${minimax4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>contracts</id>
      <dependencies>
        <dependency>
          <groupId>org.minimax4j</groupId>
          <artifactId>minimax4j-properties</artifactId>
          <version>${minimax4j.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
