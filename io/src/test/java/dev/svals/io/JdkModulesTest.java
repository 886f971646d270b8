package dev.svals.io;

import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Reading on a runtime that has {@code java.base} alone. */
class JdkModulesTest extends FileCase {
  /** Prints a line for each file: its rows, or why it is refused. */
  static final class RowCounter {
    private RowCounter() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          ReadHints quiet = ReadHints.none().withNotes(note -> {});
          System.out.println(MatrixFiles.read(Path.of(file), quiet).getNumRows());
        } catch (IOException refusal) {
          System.out.println(String.valueOf(refusal.getMessage()).replace(file + ": ", ""));
        }
      }
    }
  }

  @Test
  void onlyAWorkbookAndASparseMatFileNeedAnotherModuleAndNameIt() throws Exception {
    String table = lines("1,2/3,4/5,6");
    Object[] sparse = {element(5, ints(0)), element(5, ints(0, 1)), element(9, doubles(7))};
    List<Object> contents =
        List.of(
            Containers.zip("a.csv", table),
            packed("bzip2", Containers.tar("a.csv", table)),
            resource("cells.h5ad.xz"),
            mat(variable("a", 6, 0, 3, 2, element(9, doubles(MATRIX)))),
            Containers.workbook("<row><c><v>1</v></c></row>"),
            mat(variable("a", 5, 1, 1, 1, sparse)));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "--limit-modules", "java.base"));
    command.add("-Dslf4j.internal.verbosity=ERROR"); // jHDF finds no logger here
    command.addAll(List.of("-cp", classPath(), RowCounter.class.getName()));
    for (Object content : contents) {
      Path file = folder.resolve("file" + command.size());
      command.add(Files.write(file, Containers.bytes(content)).toString());
    }
    Process run = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, run.waitFor(), said);
    String lacking = ", which this runtime lacks";
    assertEquals(
        List.of(
            "3",
            "3",
            "3",
            "3",
            "a workbook needs the JDK module java.xml" + lacking,
            "a sparse matrix of a level 5 .mat file needs the JDK module jdk.unsupported"
                + lacking),
        said.lines().toList());
  }

  /** Maven runs the tests on the module path, and adds their classes to the module. */
  private static String classPath() throws URISyntaxException {
    Path self = Path.of(JdkModulesTest.class.getResource("JdkModulesTest.class").toURI());
    return String.join(
        File.pathSeparator,
        self.resolve("../../../..").normalize().toString(),
        System.getProperty("jdk.module.path", "."),
        System.getProperty("java.class.path"));
  }
}
