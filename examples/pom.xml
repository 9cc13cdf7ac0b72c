<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.calibrationlock</groupId>
    <artifactId>calibrationlock-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>calibrationlock-examples</artifactId>
  <name>CalibrationLock examples</name>

  <dependencies>
    <dependency>
      <groupId>org.calibrationlock</groupId>
      <artifactId>calibrationlock-provider</artifactId>
    </dependency>
    <!-- The tests run each example as its README does, on calock.jar. -->
    <dependency>
      <groupId>org.calibrationlock</groupId>
      <artifactId>calibrationlock-keytool-ext</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>licenses</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>old-neighbour</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>org.bouncycastle:bcprov-jdk18on:1.79</artifact>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
          <!-- The database of RowEncryption, which needs only JDBC to compile. -->
          <execution>
            <id>h2</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>com.h2database:h2:2.3.232</artifact>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <maven.home>${maven.home}</maven.home>
            <local.repository>${settings.localRepository}</local.repository>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
