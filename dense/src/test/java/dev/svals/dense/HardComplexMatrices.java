package dev.svals.dense;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** Complex matrices that are hard in some way, and a check of their decompositions. */
enum HardComplexMatrices {
  GAUSSIAN,
  UNITARY,
  DEFICIENT,
  GRADED_COLUMNS,
  GRADED_ROWS,
  REAL,
  IMAGINARY,
  HUGE,
  TINY,
  CONSTANT,
  NEAR_IDENTITY,
  NEAR_TRIANGLE,
  REPEATED_COLUMNS,
  SPARSE,
  BIDIAGONAL,
  TURNED_OFFSET;

  ZMatrixRMaj of(int rows, int columns, SplittableRandom random) {
    ZMatrixRMaj matrix = new ZMatrixRMaj(rows, columns);
    double offset = Math.pow(10, -random.nextDouble(7, 9));
    double grade = random.nextBoolean() ? 50 : 1000;
    int rank = random.nextInt(Math.min(rows, columns));
    int side = random.nextBoolean() ? 1 : -1;
    double[] constant = {random.nextGaussian(), random.nextGaussian()};
    double wideOffset = this == TURNED_OFFSET ? Math.pow(10, -random.nextDouble(2, 13)) : 0;
    for (int k = 0; k < matrix.data.length; k++) {
      int i = k / 2 / columns;
      int j = k / 2 % columns;
      double angle =
          2 * Math.PI * ((long) i * j % Math.max(rows, columns)) / Math.max(rows, columns);
      double noise = random.nextGaussian();
      double same = constant[k % 2];
      matrix.data[k] =
          switch (this) {
            case GAUSSIAN -> noise;
            case UNITARY ->
                (k % 2 == 0 ? Math.cos(angle) : Math.sin(angle))
                    / Math.sqrt(Math.max(rows, columns));
            case DEFICIENT -> deficient(matrix, k, rank, noise);
            case GRADED_COLUMNS -> noise * Math.pow(2, -grade * (columns - 1 - j) / columns);
            case GRADED_ROWS -> noise * Math.pow(2, -grade * (side > 0 ? i : rows - 1 - i) / rows);
            case REAL -> noise * (1 - k % 2);
            case IMAGINARY -> noise * (k % 2);
            case HUGE -> noise * 0x1p1012;
            case TINY -> noise * Math.pow(2, -1000 - grade / 16);
            case CONSTANT -> same;
            case NEAR_IDENTITY -> same * (one(i == j) + offset);
            case TURNED_OFFSET -> same * one(i == j) + constant[1 - k % 2] * wideOffset;
            case NEAR_TRIANGLE -> same * (one(i == j) + offset * one(i > j));
            case REPEATED_COLUMNS -> same * one(i == j / 2) + offset;
            case SPARSE -> noise * one(random.nextInt(columns + 1) < 2);
            case BIDIAGONAL -> noise * one(i == j || i + side == j);
          };
    }
    return matrix;
  }

  private static double one(boolean condition) {
    return condition ? 1 : 0;
  }

  /** Each column past the rank is i times an earlier one. */
  private static double deficient(ZMatrixRMaj matrix, int k, int rank, double noise) {
    if (k / 2 % matrix.numCols < rank) {
      return noise;
    }
    return rank == 0
        ? 0
        : k % 2 == 0 ? -matrix.data[k + 1 - 2 * rank] : matrix.data[k - 1 - 2 * rank];
  }

  /** Returns the real form of a matrix: x + iy becomes [x −y; y x]. */
  static DMatrixRMaj realForm(ZMatrixRMaj matrix) {
    DMatrixRMaj real = new DMatrixRMaj(2 * matrix.numRows, 2 * matrix.numCols);
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        real.set(2 * i, 2 * j, matrix.getReal(i, j));
        real.set(2 * i + 1, 2 * j + 1, matrix.getReal(i, j));
        real.set(2 * i + 1, 2 * j, matrix.getImag(i, j));
        real.set(2 * i, 2 * j + 1, -matrix.getImag(i, j));
      }
    }
    return real;
  }

  /**
   * Returns the largest fraction of a limit on the vectors. The real forms of the factors decompose
   * that of the matrix, with the same residuals; an entry of UᴴU − I has two of theirs as its
   * parts.
   */
  static double share(ZMatrixRMaj matrix, ComplexDecomposition svd) {
    double[] twice = new double[2 * svd.values().length];
    Arrays.setAll(twice, k -> svd.values()[k / 2]);
    DMatrixRMaj real = realForm(matrix);
    Decomposition doubled =
        Decomposition.of(real.numRows, real.numCols, twice, realForm(svd.u()), realForm(svd.v()));
    int n = Math.min(matrix.numRows, matrix.numCols);
    double residuals = DecompositionTest.share(real, doubled) * limit(2 * n);
    return Math.max(residuals, Math.max(departure(svd.u()), departure(svd.v()))) / limit(n);
  }

  /** Returns the largest modulus in XᴴX − I, summed with compensation. */
  static double departure(ZMatrixRMaj x) {
    double worst = 0;
    for (int a = 0; a < x.numCols; a++) {
      for (int b = 0; b <= a; b++) {
        DoubleSummaryStatistics re = new DoubleSummaryStatistics();
        DoubleSummaryStatistics im = new DoubleSummaryStatistics();
        for (int i = 0; i < x.numRows; i++) {
          re.accept(x.getReal(i, a) * x.getReal(i, b) + x.getImag(i, a) * x.getImag(i, b));
          im.accept(x.getReal(i, a) * x.getImag(i, b) - x.getImag(i, a) * x.getReal(i, b));
        }
        worst = Math.max(worst, Math.hypot(re.getSum() - one(a == b), im.getSum()));
      }
    }
    return worst;
  }

  static double limit(int order) {
    return (8 + 4 * Math.sqrt(order)) * 0x1p-52;
  }
}
