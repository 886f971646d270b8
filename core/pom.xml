<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.svals</groupId>
    <artifactId>svals-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>svals-core</artifactId>
  <description>What the other modules share and no user calls: threads, extended arithmetic, argument checks</description>

  <properties>
    <!-- It has only internal packages. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>
</project>
