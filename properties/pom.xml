<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.minimax4j</groupId>
    <artifactId>minimax4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>minimax4j-properties</artifactId>
  <name>minimax4j-properties</name>
  <description>Generators, laws and counterexample search.</description>

  <dependencies>
    <dependency>
      <groupId>org.minimax4j</groupId>
      <artifactId>minimax4j-dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
      <exclusions>
        <!-- Only its XML report needs this. -->
        <exclusion>
          <groupId>org.glassfish.jaxb</groupId>
          <artifactId>jaxb-runtime</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.22.4</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Searches correct code far longer, and prints how close each law came: docs/laws.md. -->
    <profile>
      <id>deep</id>
      <properties>
        <minimax4j.effort>10</minimax4j.effort>
        <minimax4j.seed>2</minimax4j.seed>
        <minimax4j.rescaled>100000</minimax4j.rescaled>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <includes>
                <include>**/*LawsTest.java</include>
              </includes>
              <systemPropertyVariables>
                <minimax4j.effort>${minimax4j.effort}</minimax4j.effort>
                <minimax4j.seed>${minimax4j.seed}</minimax4j.seed>
                <minimax4j.rescaled>${minimax4j.rescaled}</minimax4j.rescaled>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
