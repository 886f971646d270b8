package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixFilesTest {
  private static final String MARKET = "%%MatrixMarket matrix coordinate ";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("matrix"), text);
  }

  @Test
  void aTableIsDenseAndItsNotesAreHandedOver() throws IOException {
    List<String> notes = new ArrayList<>();
    DMatrix matrix =
        MatrixFiles.read(file("x,y\n1.5,2\n3,4\n5,6\n"), ReadHints.none().withNotes(notes::add));
    assertArrayEquals(
        new double[] {1.5, 2, 3, 4, 5, 6}, assertInstanceOf(DMatrixRMaj.class, matrix).data);
    assertEquals(3, matrix.getNumRows());
    assertEquals(List.of("read 3 x 2", "skipped a header (line 1)"), notes);
  }

  @Test
  void withoutAReceiverOnlyDoubtsAreLoggedAsWarnings() throws IOException {
    List<LogRecord> records = new ArrayList<>();
    Logger logger = Logger.getLogger(MatrixFiles.class.getName());
    logger.setFilter(record -> !records.add(record));
    try {
      MatrixFiles.read(file("1,2\n3,4\n"));
      MatrixFiles.read(file("x,y\n1,2\n3,4\n"));
      MatrixFiles.read(file("0,1,2\n3,4,5\n"), ReadHints.none().withNotes(note -> {}));
      assertEquals(List.of(), records);
      MatrixFiles.read(file("0,1,2\n3,4,5\n"));
    } finally {
      logger.setFilter(null);
    }
    assertEquals(List.of(Level.WARNING), records.stream().map(LogRecord::getLevel).toList());
    assertTrue(records.get(0).getMessage().contains("(ReadHints.withHeader(true) skips it)"));
  }

  @Test
  void aShortageOfMemoryNamesTheFlagOfTheJvm() throws IOException {
    Path file = file(MARKET + "real general\n900000 800000 1\n7 2 1\n");
    String message =
        assertThrows(
                IOException.class, () -> MatrixFiles.forEachRow(file, ReadHints.none(), row -> {}))
            .getMessage();
    assertTrue(message.contains("as with -Xmx"), message);
  }

  @Test
  void aUsersTextThatLooksLikeAnOptionStaysAsItIs() throws IOException {
    Path file = file("1,2\n3,--header yes\n5,6\n");
    String message = assertThrows(IOException.class, () -> MatrixFiles.read(file)).getMessage();
    assertTrue(message.contains("'--header yes'"), message);
  }

  @Test
  void aCoordinateFileStaysSparseWithItsEntriesSortedAndSummed() throws IOException {
    DMatrix read =
        MatrixFiles.read(
            file(MARKET + "real general\n900000 800000 4\n7 2 1\n3 2 2\n7 2 4\n9 1 3\n"));
    DMatrixSparseCSC matrix = assertInstanceOf(DMatrixSparseCSC.class, read);
    assertArrayEquals(new int[] {8, 2, 6}, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
    assertEquals(5, matrix.get(6, 1));
    assertEquals(3, matrix.get(8, 0));
  }

  @Test
  void hintsSettleWhatTheContentCannot() throws IOException {
    ReadHints hints = ReadHints.none().withSeparator(';').withDecimalMark(',');
    DMatrix matrix = MatrixFiles.read(file("0;1\n7;1,250\n"), hints.withHeader(true).withLabels(1));
    assertArrayEquals(new double[] {1.25}, ((DMatrixRMaj) matrix).data);
    DMatrix listed =
        MatrixFiles.read(file("1 2\n3\n"), ReadHints.none().withBidiagonalListing(true));
    assertArrayEquals(new double[] {1, 2, 0, 3}, new DMatrixRMaj(listed).data);
  }

  @Test
  void rowsComeOneByOneFromEveryFormat() throws IOException {
    for (String text : List.of("1 0\n0 2\n", MARKET + "real general\n2 2 2\n2 2 2\n1 1 1\n")) {
      List<double[]> rows = new ArrayList<>();
      MatrixFiles.forEachRow(file(text), ReadHints.none(), rows::add);
      assertArrayEquals(new double[][] {{1, 0}, {0, 2}}, rows.toArray(double[][]::new));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1 2/3 x, line 2",
    "1 2/3 4/5, ReadHints.withBidiagonalListing(true)",
    MARKET + "complex general/1 1 1/1 1 3 4, complex"
  })
  void aFaultNamesTheFileAndTheCause(String text, String cause) throws IOException {
    Path file = file(text.replace('/', '\n'));
    String message = assertThrows(IOException.class, () -> MatrixFiles.read(file)).getMessage();
    assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
  }
}
