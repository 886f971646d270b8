package dev.svals.dense.internal.blas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.svals.core.internal.runtime.Platform;
import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Without AVX-512 the JDK emulates the tile, so these run wherever the module is. */
class TiledGemmTest {
  private static final int AT = 5;

  @BeforeAll
  static void needsTheModule() {
    assumeTrue(Platform.lanes() > 0 && Platform.HAS_FMA);
  }

  private static double[][] random(int rows, int columns, long seed) {
    Random random = new Random(seed);
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
    return matrix;
  }

  @ParameterizedTest
  @CsvSource({"6, 24, 3", "12, 25, 24", "18, 47, 21", "6, 48, 24", "12, 1441, 6", "6, 2900, 24"})
  void anUpdateHasThePlainBitsAndKeepsToItsColumns(int height, int width, int terms) {
    Span rows = new Span(3, 3 + height);
    Span columns = new Span(2, 2 + width);
    double[][] x = random(terms, AT + rows.to(), 1);
    double[][] y = random(terms, width + 9, 2);
    double[][] plain = random(height + 9, width + 9, 3);
    double[][] tiled = random(height + 9, width + 9, 3);
    Gemm.updatePlainly(plain, rows, x, AT, y, columns);
    TiledGemm.update(tiled, rows, x, AT, y, columns, false);
    assertArrayEquals(plain, tiled);
    Gemm.updatePlainlyAtOnce(plain, rows, x, AT, y, columns, new double[3][width + 9]);
    TiledGemm.update(tiled, rows, x, AT, y, columns, true);
    assertArrayEquals(plain, tiled);
  }

  @ParameterizedTest
  @CsvSource({"6, 24, 3", "24, 25, 48", "18, 47, 51", "24, 48, 108", "6, 600, 96"})
  void aProjectionHasThePlainBitsAndKeepsToItsColumns(int height, int width, int terms) {
    Span rows = new Span(3, 3 + terms);
    Span columns = new Span(2, 2 + width);
    double[][] v = random(height, AT + rows.to(), 1);
    double[][] a = random(rows.to(), width + 9, 2);
    double[][] plain = random(height, width + 9, 3);
    double[][] tiled = random(height, width + 9, 3);
    Gemm.projectPlainly(plain, v, AT, a, rows, columns, new double[3][width + 9]);
    TiledGemm.project(tiled, v, AT, a, rows, columns);
    assertArrayEquals(plain, tiled);
  }
}
