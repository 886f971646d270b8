package dev.svals.io;

import static dev.svals.io.Containers.doubles;
import static dev.svals.io.Containers.element;
import static dev.svals.io.Containers.mat;
import static dev.svals.io.Containers.npy;
import static dev.svals.io.Containers.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Missing values and transposing, which every format shares. */
class IncompleteRowsTest extends FileCase {
  private static final double[] TRANSPOSED = {1, 3, 5, 2, 4, 6};
  private static final String MARKET = "%%MatrixMarket matrix ";

  /** Each has two incomplete rows. */
  static Stream<Object> files() {
    double gap = Double.NaN;
    return Stream.of(
        lines("a,b,kind/,,w/1,2,x/3,4,y/8,?,y/5,6,z"),
        lines("7,/8,/1,2/3,4/5,6"),
        lines("1,2/,/3,4/5,6/,"),
        lines("a;b/1,0;2/.;1/3;4/5;6/#DIV0!;1"),
        "[[1, 2], [nan, 1], [3, 4], [5, 6], [1, None]]",
        lines("0 1:nan/1 1:1 2:2/1 1:3 2:4/0 1:7 2:nan/1 1:5 2:6"),
        lines("@relation r/@attribute a real/@attribute b real/@data/?,1/1,2/3,4/5,6/7,?"),
        lines(
            MARKET
                + "coordinate real general/5 2 9/1 1 1/1 2 2/2 1 9/2 2 nan/3 1 3/3 2 4/4 1 NaN/5 1"
                + " 5/5 2 6"),
        npy("<f8", "5, 2", doubles(1, 2, gap, 7, 3, 4, 5, 6, 7, gap)),
        mat(variable("A", 6, 0, 5, 2, element(9, doubles(gap, 1, 3, 7, 5, 7, 2, 4, gap, 6)))));
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void incompleteRowsAreDroppedAndCounted(Object file) throws IOException {
    assertHas(assertRead(MATRIX, file, DROP), "read 3 x 2", "2 rows with missing values");
    assertRead(TRANSPOSED, file, DROP.withTransposed(true));
  }

  @Test
  void theRefusalNamesTheWayOutOnlyForAMissingValue() throws IOException {
    assertRefused(lines("1,2/3,NA"), NONE, "line 2, column 2", "withIncompleteRowsDropped(true)");
    assertRefused(
        npy("<f8", "1, 2", doubles(1, Double.NaN)),
        NONE.withTransposed(true),
        "row 1, column 2",
        "withIncompleteRowsDropped(true)");
    assertRefused(lines("1,2/3,4/NA,4f"), DROP, "'4f' is not a number");
    assertRefused(lines("1,2/3,inf"), DROP, "not a finite number");
    assertRefused(lines("1,2/3,4/5"), DROP, "line 3");
    assertRefused(lines("1,NA/NA,4"), DROP, "every row");
    assertRefused(lines("1,2/NA,4/5,0"), DROP.withBidiagonalListing(true), "cannot shorten");
  }

  @Test
  void aGapInADroppedColumnCostsNoRow() throws IOException {
    assertRead(MATRIX, lines("1,7,2/3,,4/5,7,6"), DROP.withDropped("2"));
    assertRead(
        MATRIX,
        npy("<f8", "3, 3", doubles(1, 2, Double.NaN, 3, 4, 0, 5, 6, 0)),
        DROP.withDropped("3"));
  }

  @Test
  void aSparseMatrixStaysSparse() throws IOException {
    Path file = write(lines(MARKET + "coordinate real general/900000 800000 2/3 1 nan/7 2 5"));
    DMatrixSparseCSC matrix =
        assertInstanceOf(
            DMatrixSparseCSC.class,
            MatrixFiles.read(file, DROP.withTransposed(true).withNotes(note -> {})));
    assertEquals(
        List.of(800_000, 899_999, 1), List.of(matrix.numRows, matrix.numCols, matrix.nz_length));
    assertEquals(5, matrix.get(1, 5));
  }

  @Test
  void rowsAreDroppedAsTheyStream() throws IOException {
    List<double[]> rows = new ArrayList<>();
    Path file = write(lines("1,2/NA,1/3,4/5,x"));
    assertThrows(IOException.class, () -> MatrixFiles.forEachRow(file, DROP, rows::add));
    assertArrayEquals(new double[][] {{1, 2}, {3, 4}}, rows.toArray());
  }

  @Test
  void aCleanFileIsTransposedWithoutANote() throws IOException {
    assertEquals("", assertRead(TRANSPOSED, lines("1,2/3,4/5,6"), NONE.withTransposed(true)));
    assertRead(TRANSPOSED, npy("<f8", "3, 2", doubles(MATRIX)), NONE.withTransposed(true));
    assertRead(
        new double[] {1, 0, 2, 3},
        lines("1 2/3"),
        NONE.withBidiagonalListing(true).withTransposed(true));
  }
}
