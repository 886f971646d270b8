<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.svals</groupId>
    <artifactId>svals-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>svals-solver</artifactId>
  <description>Singular values of a bidiagonal matrix by dqds or mdLVs</description>

  <dependencies>
    <dependency>
      <groupId>dev.svals</groupId>
      <artifactId>svals-bounds</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- Only the Sturm counts have a vector kernel: this repeats their tests with it. -->
          <execution>
            <id>vector-path</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -Dsvals.eagerVectors=true</argLine>
              <reportNameSuffix>vector</reportNameSuffix>
              <includes>
                <include>**/Count*Test.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
