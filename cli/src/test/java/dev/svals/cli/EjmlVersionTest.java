package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.EjmlSvd;
import dev.svals.io.MatrixFiles;
import dev.svals.sparse.SparseSingularValues;
import dev.svals.svd.LeastSquares;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** The build runs this with the oldest EJML that the manual names on the class path. */
class EjmlVersionTest {
  /** A line of a constant pool that names a member of EJML: its class, name and descriptor. */
  private static final Pattern MEMBER =
      Pattern.compile("ref .*// +(org/ejml/[\\w/$]+)\\.\"?([\\w<>]+)\"?:(\\S+)");

  @Test
  void aWideFitWorks() {
    assertArrayEquals(
        new double[] {3, 4},
        LeastSquares.of(new double[][] {{3, 4}}, new double[] {25}).solution(),
        1e-14);
  }

  @Test
  void everyMemberOfEjmlThatTheLibraryUsesExists() throws Exception {
    String jar = DMatrixRMaj.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    assertTrue(jar.endsWith(System.getProperty("ejml.expected", "") + ".jar"), jar);
    List<String> words = new ArrayList<>(List.of("-v", "-p"));
    for (Class<?> anchor :
        List.of(EjmlSvd.class, SparseSingularValues.class, LeastSquares.class, MatrixFiles.class)) {
      words.addAll(classesThatUseEjml(anchor));
    }
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    assertEquals(
        0,
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, words.toArray(new String[0])));
    int members = 0;
    for (Matcher found = MEMBER.matcher(listing.toString()); found.find(); members++) {
      resolve(Class.forName(found.group(1).replace('/', '.')), found.group(2), found.group(3));
    }
    assertTrue(members > 100, members + " members");
  }

  private static void resolve(Class<?> owner, String name, String descriptor) throws Exception {
    if (!descriptor.startsWith("(")) {
      assertEquals(descriptor, owner.getField(name).getType().descriptorString());
      return;
    }
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader());
    if (name.equals("<init>")) {
      owner.getConstructor(type.parameterArray());
    } else {
      assertTrue(
          Arrays.stream(owner.getMethods())
              .anyMatch(
                  method ->
                      method.getName().equals(name)
                          && type.equals(
                              MethodType.methodType(
                                  method.getReturnType(), method.getParameterTypes()))),
          owner.getName() + "." + name + descriptor);
    }
  }

  /** Returns their URLs, from the folder or the jar of one class's module. */
  private static List<String> classesThatUseEjml(Class<?> anchor) throws Exception {
    Path home = Path.of(anchor.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> urls = new ArrayList<>();
    try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home);
        Stream<Path> files = Files.walk(jar == null ? home : jar.getPath("/"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains("org/ejml/")) {
          urls.add(file.toUri().toString());
        }
      }
    }
    return urls;
  }
}
