<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.minimax4j</groupId>
    <artifactId>minimax4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>minimax4j-solver</artifactId>
  <name>minimax4j-solver</name>
  <description>Oracle interfaces, minimax methods and their complexity bounds.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-rootfinder</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.1</version>
      <!-- Progress draws on a plain stream, so it needs no native terminal access. -->
      <exclusions>
        <exclusion>
          <groupId>org.jline</groupId>
          <artifactId>jline-native</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>
                <class>org.minimax4j.solver.ProximalGradient*</class>
                <class>org.minimax4j.solver.internal.linesearch.*</class>
                <class>org.minimax4j.solver.InexactProximalGradient*</class>
                <class>org.minimax4j.solver.internal.method.inexact.*</class>
                <class>org.minimax4j.solver.internal.method.gradient.*</class>
                <class>org.minimax4j.solver.InnerBounds</class>
                <class>org.minimax4j.solver.OuterBounds*</class>
                <class>org.minimax4j.solver.Magnitude</class>
              </targetClasses>
              <targetTests>org.minimax4j.solver.*</targetTests>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
