package dev.svals.dense;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Seeded dense matrices of the kinds that trouble a reduction, or the vectors. */
final class HardMatrices {
  static final int KINDS = 13;
  static final int BIDIAGONAL_KINDS = 8;

  private HardMatrices() {}

  static DMatrixRMaj ofKind(int kind, int rows, int columns, SplittableRandom random) {
    DMatrixRMaj matrix =
        kind < 10 ? byEntries(kind, rows, columns, random) : byValues(kind, rows, columns, random);
    int draw = random.nextInt(8);
    int top = Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix) * Math.sqrt(rows * columns));
    int exponent = draw == 0 ? 1021 - top : draw == 1 ? -random.nextInt(980, 1070) - top : 0;
    Arrays.setAll(matrix.data, k -> Math.scalb(matrix.data[k], exponent));
    return matrix;
  }

  /** Returns an upper bidiagonal matrix of n rows, square or wide. */
  static DMatrixRMaj bidiagonal(int kind, int n, SplittableRandom random) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, n + random.nextInt(2));
    double small = Math.pow(10, -random.nextDouble(13));
    double decades = random.nextDouble(60);
    int period = random.nextInt(2, 12);
    for (int k = 0; k < n + matrix.numCols - 1; k++) {
      int i = k / 2;
      double[] diagonalAndBeside =
          switch (kind) {
            case 0 -> new double[] {1, small};
            case 1 -> new double[] {1 + small * i, Math.pow(small, period / 4.0)};
            case 2 -> new double[] {1 + i % period, i % period == 0 ? small : 1};
            case 3 -> new double[] {1 + Math.abs(i - n / 2) / decades, 1};
            case 4 -> both(Math.pow(10, -decades * Math.abs(i * 2.0 / n - period % 3)));
            case 5 -> both(Math.pow(10, -decades / period * random.nextDouble()));
            case 6 -> new double[] {Math.scalb(1.0, -random.nextInt(period)), random.nextInt(3)};
            default -> both(random.nextGaussian() * (i % period == 1 ? small : 1));
          };
      matrix.set(i, k - i, diagonalAndBeside[k % 2]);
    }
    return matrix;
  }

  private static double[] both(double entry) {
    return new double[] {entry, entry};
  }

  private static DMatrixRMaj byEntries(int kind, int rows, int columns, SplittableRandom random) {
    DMatrixRMaj noise = KnownSpectra.gaussian(rows, columns, random.nextLong());
    double constant = random.nextDouble(1, 2);
    double small = Math.pow(10, -random.nextDouble(10));
    double decades = Math.pow(10, random.nextDouble(2.4));
    int heavy = random.nextBoolean() ? 0 : random.nextInt(rows);
    int period = random.nextInt(1, 5);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(
        matrix.data,
        k -> {
          int i = k / columns;
          int j = k % columns;
          return switch (kind) {
            case 0 -> noise.data[k];
            case 1 -> constant;
            case 2 -> i == heavy ? constant : small;
            case 3 -> j == heavy % columns ? constant : small;
            case 4 ->
                noise.data[k]
                    * Math.pow(10, -decades * (i / (double) rows + j / (double) columns) / 2);
            case 5 -> noise.get(i % Math.min(rows, period), j);
            case 6 -> random.nextInt(6) == 0 ? random.nextInt(-2, 3) : 0;
            case 7 -> 1.0 / (i + j + 1);
            case 8 ->
                i == j ? Math.abs(i % 21 - 10) + 1 : j == i + 1 ? (i % 21 == 20 ? small : 1) : 0;
            default -> i == j ? period % 2 : i == j + 1 ? small * (i % period) : 0;
          };
        });
    return matrix;
  }

  /** Tight clusters, repeated values, and zeros. */
  private static DMatrixRMaj byValues(int kind, int rows, int columns, SplittableRandom random) {
    double spread = Math.pow(10, -random.nextDouble(6, 17));
    double[] values = new double[Math.min(rows, columns)];
    Arrays.setAll(
        values,
        i ->
            kind == 10
                ? 1 + spread * random.nextDouble()
                : kind == 11 ? random.nextInt(3) : Math.pow(spread, i % 3));
    return KnownSpectra.withValues(rows, columns, values, random.nextLong());
  }
}
