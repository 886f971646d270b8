package dev.svals.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Matrices with known singular values, and the promised accuracy. */
final class KnownSpectra {
  private KnownSpectra() {}

  /**
   * Returns P·diag(values)·Q for orthogonal P and Q, each a product of three reflections. Forming
   * it rounds by a few ε × the largest value.
   */
  static DMatrixRMaj withValues(int rows, int columns, double[] values, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < values.length; i++) {
      matrix.set(i, i, values[i]);
    }
    for (int k = 0; k < 6; k++) {
      matrix = org.ejml.dense.row.CommonOps_DDRM.transpose(matrix, null);
      reflectRows(
          matrix, DoubleStream.generate(random::nextGaussian).limit(matrix.numCols).toArray());
    }
    return matrix;
  }

  static DMatrixRMaj gaussian(int rows, int columns, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, i -> random.nextGaussian());
    return matrix;
  }

  /** Returns values from 1 down to 10⁻¹⁵. */
  static double[] graded(int n) {
    return IntStream.range(0, n)
        .mapToDouble(i -> Math.pow(10, -15.0 * i / Math.max(1, n - 1)))
        .toArray();
  }

  static double[] values(Reduction reduction, DMatrixRMaj matrix) {
    return SingularValues.solve(
            reduction.bidiagonalize(matrix, Options.defaults()), Options.defaults())
        .values();
  }

  static void assertAccurate(double[] expected, double[] actual) {
    assertArrayEquals(
        expected,
        actual,
        (8 + 4 * Math.sqrt(expected.length)) * 0x1p-52 * Math.max(expected[0], Double.MIN_NORMAL));
  }

  private static void reflectRows(DMatrixRMaj matrix, double[] v) {
    double squares = Arrays.stream(v).map(x -> x * x).sum();
    for (int i = 0; i < matrix.numRows; i++) {
      int row = i;
      double factor =
          2
              * IntStream.range(0, v.length).mapToDouble(j -> matrix.get(row, j) * v[j]).sum()
              / squares;
      for (int j = 0; j < v.length; j++) {
        matrix.add(i, j, -factor * v[j]);
      }
    }
  }
}
