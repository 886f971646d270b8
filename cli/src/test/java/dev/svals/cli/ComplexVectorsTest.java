package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Complex matrices from files, and their vectors to files. */
class ComplexVectorsTest {
  private static final String MARKET = "%%MatrixMarket matrix array complex general\n";

  @TempDir Path folder;

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private ZMatrixRMaj read(String name) throws IOException {
    return MatrixFiles.readComplex(folder.resolve(name));
  }

  /** The entries are Gaussian from a lowest to a highest diagonal. */
  @ParameterizedTest
  @CsvSource({
    "5, 3, -9, 9",
    "3, 5, -9, 9",
    "4, 4, 0, 1",
    "5, 4, -1, 0",
    "3, 6, 0, 1",
    "3, 6, -1, 0"
  })
  void theScoresTimesTheAdjointOfVAreTheMatrix(int rows, int columns, int lowest, int highest)
      throws IOException {
    ZMatrixRMaj a = new ZMatrixRMaj(rows, columns);
    SplittableRandom random = new SplittableRandom(rows);
    Arrays.setAll(
        a.data,
        k -> {
          int diagonal = k / 2 % columns - k / 2 / columns;
          return diagonal < lowest || diagonal > highest ? 0 : random.nextGaussian();
        });
    for (String name : List.of("a.mtx", "a.npy")) {
      MatrixFiles.writeComplex(folder.resolve(name), a);
      assertArrayEquals(a.data, read(name).data);
    }
    double[] values =
        Run.of(
                new byte[0],
                file("a.npy"),
                "--left",
                file("u.npy"),
                "--right",
                file("v.mtx"),
                "--scores",
                file("s.npy"))
            .values();
    ZMatrixRMaj u = read("u.npy");
    ZMatrixRMaj v = read("v.mtx");
    ZMatrixRMaj scores = read("s.npy");
    for (int k = 0; k < u.data.length; k++) {
      assertEquals(u.data[k] * values[k / 2 % values.length], scores.data[k], 0);
    }
    double[] product = new double[a.data.length];
    for (int k = 0; k < rows * columns; k++) {
      int i = k / columns;
      int j = k % columns;
      for (int c = 0; c < values.length; c++) {
        product[2 * k] +=
            scores.getReal(i, c) * v.getReal(j, c) + scores.getImag(i, c) * v.getImag(j, c);
        product[2 * k + 1] +=
            scores.getImag(i, c) * v.getReal(j, c) - scores.getReal(i, c) * v.getImag(j, c);
      }
    }
    assertArrayEquals(a.data, product, 1e-14);
  }

  @Test
  void theNullSpaceOfARowIsOrthogonalToItsConjugate() throws IOException {
    Run.on(MARKET + "1 2\n0 3\n4 0\n", "--null", file("n.npy")).assertValues(5);
    double[] n = read("n.npy").data;
    assertArrayEquals(
        new double[] {0, 0, 0.8},
        new double[] {4 * n[2] - 3 * n[1], 4 * n[3] + 3 * n[0], Math.hypot(n[0], n[1])},
        1e-15);
  }

  @Test
  void csvHoldsSumsAsPythonWritesThem() throws IOException {
    MatrixFiles.writeComplex(
        folder.resolve("a.csv"), new ZMatrixRMaj(1, 2, true, 1.5, -2e-9, -1, 0));
    assertEquals("1.5-2.0E-9j,-1.0+0.0j\n", Files.readString(folder.resolve("a.csv")));
    Run.on(MARKET + "1 1\n0 -2\n", "--left", file("u.csv")).assertValues(2);
    assertEquals("0.0-1.0j\n", Files.readString(folder.resolve("u.csv")));
  }

  @Test
  void aRealFileIsReadAsComplexOnRequest() throws IOException {
    for (String name : List.of("a.csv", "a.npy", "a.mtx")) {
      MatrixFiles.write(folder.resolve(name), new DMatrixRMaj(new double[][] {{1.5, 2}, {3, 4}}));
      assertArrayEquals(new double[] {1.5, 0, 2, 0, 3, 0, 4, 0}, read(name).data);
    }
  }
}
