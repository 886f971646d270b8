<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.svals</groupId>
    <artifactId>svals-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>svals-dense</artifactId>
  <description>Singular values of dense real and complex matrices</description>

  <dependencies>
    <dependency>
      <groupId>dev.svals</groupId>
      <artifactId>svals-solver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>${ejml.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The kernels have a second form, for processors without a fused multiply-add. -->
          <execution>
            <id>without-fma</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-XX:-UseFMA</argLine>
              <includes>
                <include>**/internal/**/*Test.java</include>
                <include>**/ReductionTest.java</include>
              </includes>
              <reportNameSuffix>without-fma</reportNameSuffix>
            </configuration>
          </execution>
          <!-- And a third, for the vector module on a processor with AVX-512. -->
          <execution>
            <id>vector-path</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${vector.module} -Dsvals.eagerVectors=true</argLine>
              <reportNameSuffix>vector</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
