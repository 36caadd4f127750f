<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.minimax4j</groupId>
    <artifactId>minimax4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>minimax4j-dsl</artifactId>
  <name>minimax4j-dsl</name>
  <description>Expressions, terms and the compiler to ND4J-backed oracles.</description>

  <dependencies>
    <dependency>
      <groupId>org.minimax4j</groupId>
      <artifactId>minimax4j-solver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native-platform</artifactId>
      <version>${nd4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.17</version>
    </dependency>
  </dependencies>
</project>
