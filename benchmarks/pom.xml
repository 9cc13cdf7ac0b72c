<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.calibrationlock</groupId>
    <artifactId>calibrationlock-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>calibrationlock-benchmarks</artifactId>
  <name>CalibrationLock benchmarks</name>

  <properties>
    <jmh.version>1.37</jmh.version>
    <maven.install.skip>true</maven.install.skip>
    <!-- Which groups of rows to run, as a regular expression. -->
    <rows>.*</rows>
    <rounds>3</rounds>
    <!-- The path of the paper's CalCrypt.py. Its row is left out without it. -->
    <paper/>
    <!-- The launcher in a checkout of an earlier release. Its row is left out without it. -->
    <earlier/>
    <!-- Where the large files go. They take 12 GiB at once. -->
    <scratch>${project.build.directory}</scratch>
    <!-- Where the folders of small files go. It must be on a disk, since they are synced. -->
    <disk>${project.build.directory}</disk>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.calibrationlock</groupId>
      <artifactId>calibrationlock-provider</artifactId>
    </dependency>
    <dependency>
      <groupId>org.calibrationlock</groupId>
      <artifactId>calibrationlock-conformance</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.crypto.tink</groupId>
      <artifactId>tink</artifactId>
      <version>1.24.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-Dproject.root=${maven.multiModuleProjectDirectory}</argument>
                <argument>-Drows=${rows}</argument>
                <argument>-Drounds=${rounds}</argument>
                <argument>-Dpaper=${paper}</argument>
                <argument>-Dearlier=${earlier}</argument>
                <argument>-Dscratch=${scratch}</argument>
                <argument>-Ddisk=${disk}</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.calibrationlock.benchmarks.Comparison</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
