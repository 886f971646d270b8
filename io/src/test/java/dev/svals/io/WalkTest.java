package dev.svals.io;

import static dev.svals.io.Containers.compressed;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static dev.svals.io.Containers.variable;
import static dev.svals.io.Containers.workbook;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.core.internal.input.MatrixReceiver;
import dev.svals.io.internal.command.BatchInput;
import dev.svals.io.internal.command.BatchReceiver;
import dev.svals.io.internal.command.CommandFailure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every matrix of a file that holds several things. */
class WalkTest extends WalkCase {
  private static final String TABLE = lines("1,2/3,4/5,6");
  private static final byte[] ARRAY = npy("<i4", "3, 2", ints(1, 2, 3, 4, 5, 6));
  private static final byte[] STACK = npy("<i4", "2, 1, 2", ints(1, 2, 3, 4));

  private static byte[] dense(String name) {
    return variable(name, 12, 0, 3, 2, element(5, ints(1, 3, 5, 2, 4, 6)));
  }

  private static byte[] nested() throws IOException {
    byte[] arrays = zip("w.npy", ARRAY, "bias.npy", npy(1, 2), "s.npy", STACK);
    byte[] struct =
        variable(
            "run", 2, 0, 1, 1, element(5, ints(2)), element(1, "x\0w\0"), dense(""), dense(""));
    return packed(
        "gz",
        tar(
            "z.csv",
            TABLE,
            "d/in.npz",
            arrays,
            "m.mat",
            mat(compressed(struct), dense("A")),
            "t.txt.gz",
            packed("gz", TABLE),
            "s.npy",
            STACK));
  }

  @Test
  void membersComeInTheOrderOfTheFileUnderNamesThatChooseThem() throws IOException {
    assertEquals(
        "z.csv d/in.npz/w d/in.npz/s[0] d/in.npz/s[1] m.mat/run.x m.mat/run.w m.mat/A t.txt.gz"
            + " s.npy[0] s.npy[1]",
        walk(nested(), NONE));
    assertArrayEquals(MATRIX, found.get("m.mat/run.w"));
    assertEquals("passed over 1 vector", note());
    assertEachIsChosenByItsName();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*w | d/in.npz/w m.mat/run.w",
        "*.npz | d/in.npz/w d/in.npz/s[0] d/in.npz/s[1]",
        "*/s | d/in.npz/s[0] d/in.npz/s[1]",
        "*[1] | d/in.npz/s[1] s.npy[1]",
        "m*.*.* | m.mat/run.x m.mat/run.w",
        "z.csv* | z.csv",
        "w | d/in.npz/w m.mat/run.w",
        "run | m.mat/run.x m.mat/run.w",
        "m.mat/run | m.mat/run.x m.mat/run.w",
        "d/in.npz/bias | d/in.npz/bias",
        "in.npz/s[1] | d/in.npz/s[1]",
        "s.npy | s.npy[0] s.npy[1]"
      })
  void aVariableNarrowsTheWalk(String variable, String names) throws IOException {
    assertEquals(names, walk(nested(), NONE.withVariable(variable)));
    assertEquals(variable.equals("*.npz") ? "passed over 1 vector" : "", note());
  }

  @Test
  void aVariableThatMatchesNothingFailsWithTheNames() throws IOException {
    for (String variable : List.of("?.csv", "z.cs*csv", "*.CSV")) {
      assertHas(attempt(nested(), NONE.withVariable(variable)), "no matrix matches", "z.csv");
    }
  }

  @Test
  void aFileThatIsOneMatrixHasTheEmptyName() throws IOException {
    byte[] sparse =
        zip(
            "format.npy",
            npy("|S3", "", "coo"),
            "shape.npy",
            npy(1, 2),
            "data.npy",
            npy(7),
            "row.npy",
            npy(0),
            "col.npy",
            npy(1));
    for (Object file : List.of(TABLE, ARRAY, sparse)) {
      walk(file, NONE);
      assertEquals(Set.of(""), found.keySet());
    }
    assertArrayEquals(new double[] {0, 7}, found.get(""));
  }

  @Test
  void whatIsNoMatrixIsCountedInOneNote() throws IOException {
    byte[] variables =
        mat(
            variable("row", 12, 0, 1, 2, element(5, ints(7, 8))),
            variable("column", 12, 0, 2, 1, element(5, ints(7, 8))),
            variable("n", 12, 0, 1, 1, element(5, ints(3))),
            variable("none", 12, 0, 0, 3, element(5)),
            variable("C", 1, 0, 1, 1),
            dense("A"));
    assertEquals("A", walk(variables, NONE));
    assertEquals(
        "passed over 2 vectors, 1 scalar, 1 empty array and 1 other part that is not read: the cell"
            + " array C",
        note());
  }

  @Test
  void notesInAnArchiveArePassedOverButABrokenTableFails() throws IOException {
    byte[] file =
        zip(
            "README",
            "1 2",
            "notes.txt",
            lines("We ran 3 trials./See 1 and 2 for more."),
            "config.json",
            lines("{/\"a\": [1, 2],/\"b\": [3, 4]}"),
            "model.bin",
            "\1\2\3\4",
            "bad.csv",
            lines("1,2/3"),
            "words.csv",
            "none",
            "bad.txt",
            lines("1 2/3 4/5"),
            "data",
            TABLE);
    assertHas(attempt(file, NONE), "bad.csv: line 2", "words.csv: ", "bad.txt: line 3");
    assertEquals("data", names());
    assertEquals(
        "passed over 4 parts that are not read: README, notes.txt, config.json, model.bin", note());
    assertHas(attempt(file, NONE.withVariable("model.bin")), "binary");
    assertEquals("data", walk(file, NONE.withVariable("d*")));
  }

  @Test
  void aDamagedArrayFailsAloneAndOneOfWordsIsPassedOver() throws IOException {
    byte[] file =
        zip(
            "cut.npy",
            Arrays.copyOf(ARRAY, 20),
            "short.npy",
            Arrays.copyOf(ARRAY, ARRAY.length - 1),
            "t.npy",
            npy("<U1", "1,", "a\0\0\0"),
            "a.npy",
            ARRAY);
    assertHas(attempt(file, NONE), "cut: the file is truncated", "short: the file is truncated");
    assertEquals("a", names());
    assertHas(note(), "not read: t");
  }

  @Test
  void eachSheetWithNumbersIsAMatrix() throws IOException {
    String numbers = "<row r='1'><c r='A1'><v>1</v></c><c r='B1'><v>2</v></c></row>";
    String words = "<row r='1'><c r='A1' t='inlineStr'><is><t>notes</t></is></c></row>";
    assertEquals("S1 S3", walk(workbook(numbers, words, numbers), NONE));
    assertHas(note(), "S2");
  }

  @Test
  void theLimitOnUnpackingHoldsForAllMembersTogether() throws IOException {
    byte[] member = packed("bzip2", npy("|u1", "3000, 3000, 1", new byte[9_000_000]));
    byte[] file = zip("a.npy.bz2", member, "b.npy.bz2", member, "c.npy.bz2", member);
    assertHas(attempt(file, NONE.withVariable("*[0,x]")), "b.npy.bz2: the file unpacks to more");
  }

  @Test
  void anExceptionOfTheActionEndsTheWalk() throws IOException {
    Path file = write(mat(dense("A"), dense("B")));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            MatrixFiles.forEachMatrix(
                file,
                NONE,
                (name, matrix) -> {
                  throw new IllegalArgumentException(name);
                }));
    assertThrows(
        CancellationException.class,
        () ->
            MatrixFiles.forEachMatrix(
                file, NONE, (name, matrix) -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
  }

  /** Returns what the command is told of a stream, and last the note. It refuses s[0]. */
  private static List<String> events(byte[] file, ReadHints hints) {
    List<String> events = new ArrayList<>();
    BatchReceiver receiver =
        new BatchReceiver() {
          @Override
          public void expect(long count) {
            events.add("expect " + count);
          }

          @Override
          public MatrixReceiver<Matrix> open(String name) {
            events.add(name);
            return (MatrixReceiver<Matrix>)
                Proxy.newProxyInstance(
                    MatrixReceiver.class.getClassLoader(),
                    new Class<?>[] {MatrixReceiver.class},
                    (proxy, method, arguments) -> {
                      if (name.equals("s[0]")) {
                        throw new CommandFailure("refused");
                      }
                      return true;
                    });
          }

          @Override
          public void close(double epsilon, @Nullable String note) {
            events.add("2^" + Math.getExponent(epsilon));
          }

          @Override
          public void fail(String name, String message) {
            events.add(name + " " + message);
          }
        };
    events.add(
        String.valueOf(new BatchInput(hints, receiver).read("-", new ByteArrayInputStream(file))));
    return events;
  }

  @Test
  void theCommandIsToldOfEachMatrixAndMayRefuseOne() throws IOException {
    byte[] file = zip("s.npy", STACK, "v.npy", npy(1, 2), "h.npy", npy("<f2", "1, 1", "\0<"));
    assertEquals(
        List.of(
            "expect 3",
            "s[0]",
            "s[0] refused",
            "s[1]",
            "2^-52",
            "h",
            "2^-10",
            "standard input: passed over 1 vector"),
        events(file, NONE));
  }

  @Test
  void theSlicesThatMatchAPatternAreExpected() {
    byte[] stack = npy("<i4", "3, 2, 1, 1", ints(1, 2, 3, 4, 5, 6));
    assertEquals("expect 3", events(stack, NONE.withVariable("*,1]")).get(0));
  }

  @Test
  void aStructStandsForAllItsFields() throws IOException {
    byte[] row = variable("", 12, 0, 1, 2, element(5, ints(7, 8)));
    byte[] fields = join(dense(""), dense(""), row, variable("", 1, 0, 1, 1));
    byte[] run =
        variable("run", 2, 0, 1, 1, element(5, ints(2)), element(1, "A\0B\0v\0C\0"), fields);
    byte[] file = mat(run, dense("runs"));
    assertEquals("run.A run.B", walk(file, NONE.withVariable("run")));
    assertHas(note(), "1 vector", "the cell array run.C");
    assertRead(MATRIX, file, NONE.withVariable("run"));
  }

  @ParameterizedTest
  @CsvSource({
    "g,g/a.csv g/h/a.csv",
    "/g/*,g/a.csv g/h/a.csv",
    "h/,g/h/a.csv",
    "a.csv,g/a.csv g/h/a.csv k/g/a.csv",
    "h/a.csv,g/h/a.csv"
  })
  void aNameTakesItsFolderOrEveryMemberThatEndsSo(String variable, String names)
      throws IOException {
    byte[] file = zip("g/a.csv", TABLE, "g.csv", TABLE, "g/h/a.csv", TABLE, "k/g/a.csv", TABLE);
    assertEquals(names, walk(file, NONE.withVariable(variable)));
  }

  @Test
  void aVectorThatIsNamedIsSolved() throws IOException {
    byte[] pages =
        element(
            14,
            element(6, ints(12, 0)),
            element(5, ints(1, 2, 2)),
            element(1, "P"),
            element(5, ints(1, 2, 3, 4)));
    byte[] file =
        mat(
            variable("row", 12, 0, 1, 2, element(5, ints(7, 8))),
            pages,
            variable("none", 12, 0, 0, 3, element(5)));
    assertEquals("row", walk(file, NONE.withVariable("row")));
    assertEquals("P(:,:,1) P(:,:,2)", walk(file, NONE.withVariable("P")));
    assertEquals("P(:,:,2)", walk(file, NONE.withVariable("P(:,:,2)")));
    assertHas(attempt(file, NONE.withVariable("none")), "empty");
  }

  @Test
  void aNameThatOnlyStartsLikeAReadmeIsWalked() throws IOException {
    byte[] file =
        zip(
            "readme_data.csv",
            TABLE,
            "license_plates.npy",
            ARRAY,
            "LICENSE.txt",
            TABLE,
            ".gitignore",
            "*.o",
            "a.csv",
            TABLE);
    assertEquals("readme_data.csv license_plates.npy a.csv", walk(file, NONE));
    assertHas(note(), "LICENSE.txt, .gitignore");
  }
}
