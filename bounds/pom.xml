<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.svals</groupId>
    <artifactId>svals-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>svals-bounds</artifactId>
  <description>Bidiagonal matrices, traces of their inverse powers, and lower bounds of the smallest singular value</description>

  <dependencies>
    <dependency>
      <groupId>dev.svals</groupId>
      <artifactId>svals-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
