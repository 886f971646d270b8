<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.svals</groupId>
    <artifactId>svals-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>svals-svd</artifactId>
  <description>The front door: singular values, vectors and principal components of any matrix</description>

  <dependencies>
    <dependency>
      <groupId>dev.svals</groupId>
      <artifactId>svals-sparse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
