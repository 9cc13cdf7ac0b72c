<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.calibrationlock</groupId>
    <artifactId>calibrationlock-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>calibrationlock-console</artifactId>
  <name>CalibrationLock console</name>

  <dependencies>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
  </dependencies>
</project>
