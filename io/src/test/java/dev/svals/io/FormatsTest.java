package dev.svals.io;

import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.ints;
import static dev.svals.io.Containers.join;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.packed;
import static dev.svals.io.Containers.tar;
import static dev.svals.io.Containers.variable;
import static dev.svals.io.Containers.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every container holds the matrix [0 8; 0 0; 7 0], unless a test says otherwise. */
class FormatsTest {
  private static final double[] MATRIX = {0, 8, 0, 0, 7, 0};
  private static final String TABLE = "0,8\n0,0\n7,0\n";
  private static final byte[] DENSE =
      variable("A", 12, 0, 3, 2, element(5, ints(0, 0, 7, 8, 0, 0)));
  private static final String SHEET =
      "<row r='2'><c r='A2' s='1'><v>45000</v></c><c r='B2'><v>0</v></c><c"
          + " r='C2'><f>4+4</f><v>8</v></c></row><row r='3'><c r='A3' s='1'><v>45001</v></c><c"
          + " r='B3'><v>0</v></c><c r='C3'><v>0</v></c></row><row r='4'><c r='A4'"
          + " s='1'><v>45002</v></c><c r='B4'><v>7</v></c><c r='C4'><v>0</v></c></row>";

  @TempDir Path folder;

  private double[] read(byte[] file, ReadHints hints) throws IOException {
    return new DMatrixRMaj(
            MatrixFiles.read(
                Files.write(folder.resolve("file"), file), hints.withNotes(note -> {})))
        .data;
  }

  private void assertRefused(byte[] file, String words) {
    String message =
        assertThrows(IOException.class, () -> read(file, ReadHints.none())).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static byte[] level73() throws IOException {
    try (InputStream in = FormatsTest.class.getResourceAsStream("level73.mat")) {
      return in.readAllBytes();
    }
  }

  private static byte[] scipy(String format, Object... arrays) throws IOException {
    Stream<Object> common = Stream.of("format.npy", npy("|S3", "", format), "shape.npy", npy(3, 2));
    return zip(Stream.concat(common, Arrays.stream(arrays)).toArray());
  }

  static Stream<byte[]> files() throws IOException {
    String market = "%%MatrixMarket matrix coordinate real general\n3 2 2\n1 2 8\n3 1 7\n";
    return Stream.of(
        join(packed("gz", "0,8\n0"), packed("gz", ",0\n7,0\n")),
        packed("bzip2", TABLE),
        packed("xz", TABLE),
        zip("README", "words", "../../data/m.csv", TABLE),
        packed("gz", tar("m/m_b.mtx", "1", "m/m.mtx", market)),
        zip("A.npy", npy("<i4", "3, 2", ints(0, 8, 0, 0, 7, 0)), "n.npy", npy(3)),
        scipy(
            "csr", "data.npy", npy(8, 7), "indices.npy", npy(1, 0), "indptr.npy", npy(0, 1, 1, 2)),
        scipy("csc", "data.npy", npy(7, 8), "indices.npy", npy(2, 0), "indptr.npy", npy(0, 1, 2)),
        scipy("coo", "data.npy", npy(7, 8), "row.npy", npy(2, 0), "col.npy", npy(0, 1)),
        scipy("dia", "data.npy", npy("<i4", "2, 2", ints(9, 8, 7, 9)), "offsets.npy", npy(1, -2)),
        Containers.workbook("", SHEET),
        level73(),
        mat(
            variable(
                "S",
                5,
                9,
                3,
                2,
                element(5, ints(2, 0)),
                element(5, ints(0, 1, 2)),
                element(5, ints(7, 8)))),
        mat(variable("s", 4, 0, 1, 1, element(16, "\uD83D\uDE00")), DENSE));
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void aWholeFileIsReadAndEveryCutOneRefused(byte[] file) throws IOException {
    assertArrayEquals(MATRIX, read(file, ReadHints.none()));
    int whole = 0;
    for (int length = 12; length < file.length; length += 1 + file.length / 400) {
      try {
        read(Arrays.copyOf(file, length), ReadHints.none());
        whole++;
      } catch (IOException refusal) {
        assertFalse(
            refusal.getMessage().matches(".*(java\\.|Exception|null).*"), refusal.getMessage());
      }
    }
    assertEquals(0, whole);
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void aDamagedFileEndsInAMatrixOrInPlainWords(byte[] file) {
    Random random = new Random(1);
    for (int trial = 0; trial < Integer.getInteger("mutations", 150); trial++) {
      byte[] damaged = file.clone();
      damaged[random.nextInt(file.length)] = (byte) random.nextInt(256);
      try {
        Path path = Files.write(folder.resolve("file"), damaged);
        assertTrue(MatrixFiles.read(path, ReadHints.none().withNotes(note -> {})).getNumRows() > 0);
      } catch (IOException refusal) {
        assertFalse(
            refusal.getMessage().matches(".*(java\\.|Exception|null).*"), refusal.getMessage());
      }
    }
  }

  @Test
  void aFileWithSeveralListsThemAndTheHintChooses() throws IOException {
    for (byte[] file : List.of(Containers.workbook(SHEET, SHEET), zip("S1", "1", "S2", TABLE))) {
      assertRefused(file, "ReadHints.withVariable: S1, S2");
      assertArrayEquals(MATRIX, read(file, ReadHints.none().withVariable("S2")));
    }
    assertArrayEquals(
        new double[] {1.5, 2, 3, 4, 5, 6}, read(level73(), ReadHints.none().withVariable("dense")));
    assertArrayEquals(new double[] {8, 0, 0}, read(level73(), ReadHints.none().withDropped("1")));
  }

  @Test
  void spareCapacityAndAnEmojiElsewhereAreNoDamage() throws IOException {
    byte[] roomy =
        variable(
            "S",
            5,
            4,
            1,
            2,
            element(5, ints(0, 0, 0, 0)),
            element(5, ints(0, 1, 2)),
            element(5, ints(3, 4, 0, 0)));
    byte[] emoji = variable("t", 4, 0, 1, 2, element(16, ints(0x80989ff0))); // U+1F600 in UTF-8
    assertArrayEquals(new double[] {3, 4}, read(mat(emoji, roomy), ReadHints.none()));
  }

  @Test
  void logicalAndUnsignedEntriesOfMatlabKeepTheirValues() throws IOException {
    byte[] logical =
        variable(
            "L",
            0x205,
            2,
            1,
            2,
            element(5, ints(0, 0)),
            element(5, ints(0, 1, 2)),
            element(9, "\1\1"));
    assertArrayEquals(new double[] {1, 1}, read(mat(logical), ReadHints.none()));
    byte[] unsigned = variable("U", 15, 0, 1, 2, element(13, ints(0, 1 << 31, 1, 0)));
    assertArrayEquals(new double[] {0x1p63, 1}, read(mat(unsigned), ReadHints.none()));
    assertArrayEquals(
        new double[] {0x1p63, 1}, read(level73(), ReadHints.none().withVariable("large")));
  }

  @Test
  void whatIsNotReadIsNamed() throws IOException {
    byte[] scalar = variable("n", 12, 0, 1, 1, element(5, ints(3)));
    assertRefused(mat(variable("C", 1, 0, 1, 1, DENSE), scalar), "the cell array C");
    assertRefused(join(ints(0, 1, 1, 0, 2), "A\0", new byte[8]), "level 4");
    assertRefused(zip("mimetype", "", "content.xml", ""), "OpenDocument");
    assertRefused(scipy("lil", "data.npy", npy(1)), "tocsr");
  }

  @Test
  void aFileThatUnpacksWithoutEndIsRefused() throws IOException {
    byte[] member = packed("xz", ("0,1" + " ".repeat(100) + "\n").repeat(80_000));
    Path bomb =
        Files.write(folder.resolve("bomb"), join(Collections.nCopies(5000, member).toArray()));
    String message =
        assertThrows(
                IOException.class, () -> MatrixFiles.forEachRow(bomb, ReadHints.none(), row -> {}))
            .getMessage();
    assertTrue(message.contains("limit of 1100"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.npy", "m.MTX", "m.csv"})
  void aWrittenMatrixReadsBackExactly(String name) throws IOException {
    DMatrixRMaj matrix = new DMatrixRMaj(3000, 3);
    Arrays.setAll(matrix.data, k -> Math.sin(k) * Math.pow(10, k % 600 - 300));
    MatrixFiles.write(folder.resolve(name), matrix);
    assertArrayEquals(matrix.data, ((DMatrixRMaj) MatrixFiles.read(folder.resolve(name))).data);
    assertArrayEquals(new String[] {name}, folder.toFile().list());
  }
}
