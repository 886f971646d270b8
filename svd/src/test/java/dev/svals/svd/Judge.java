package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * Holds results to the promised limits, in twice the precision so that its own rounding does not
 * count.
 */
final class Judge {
  private Judge() {}

  static double limit(int rows, int columns) {
    return (8 + 4 * Math.sqrt(Math.min(rows, columns))) * 0x1p-52;
  }

  static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
    return DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
  }

  static DMatrixRMaj gaussian(int rows, int columns, long seed) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, k -> random.nextGaussian());
    return matrix;
  }

  static DMatrixRMaj scaled(DMatrixRMaj matrix, int exponent) {
    DMatrixRMaj scaled = matrix.copy();
    Arrays.setAll(scaled.data, k -> Math.scalb(scaled.data[k], exponent));
    return scaled;
  }

  static double[][] columnsOf(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null).get2DData();
  }

  /** Checks both sides of a decomposition of a matrix with this norm, and its signs. */
  static void assertVectors(DMatrixRMaj matrix, Decomposition svd, double norm, String name) {
    double limit = limit(matrix.numRows, matrix.numCols);
    double floored = Math.max(Double.MIN_NORMAL, norm);
    int exponent = -Math.getExponent(floored);
    DMatrixRMaj a = scaled(matrix, exponent);
    double[] values = Arrays.stream(svd.values()).map(x -> Math.scalb(x, exponent)).toArray();
    double[][] u = columnsOf(svd.u());
    double[][] v = columnsOf(svd.v());
    double residual =
        Math.max(residual(a.get2DData(), v, u, values), residual(columnsOf(a), u, v, values));
    assertEquals(0, residual, limit * Math.scalb(floored, exponent), name + ": residual");
    assertEquals(0, Math.max(departure(u), departure(v)), limit, name + ": orthogonality");
    for (double[] x : v) {
      assertTrue(
          Arrays.stream(x).max().orElseThrow() + 0x1p-26 >= -Arrays.stream(x).min().orElseThrow(),
          name + ": sign");
    }
  }

  private static double residual(double[][] rows, double[][] x, double[][] y, double[] values) {
    double worst = 0;
    for (int k = 0; k < values.length; k++) {
      double squares = 0;
      for (int i = 0; i < rows.length; i++) {
        squares += Math.pow(dot(rows[i], x[k], values[k] * y[k][i]), 2);
      }
      worst = Math.max(worst, Math.sqrt(squares));
    }
    return worst;
  }

  private static double departure(double[][] x) {
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j <= i; j++) {
        worst = Math.max(worst, Math.abs(dot(x[i], x[j], i == j ? 1 : 0)));
      }
    }
    return worst;
  }

  private static double dot(double[] x, double[] y, double less) {
    double sum = -less;
    double rest = 0;
    for (int i = 0; i < x.length; i++) {
      double product = x[i] * y[i];
      double next = sum + product;
      double part = next - sum;
      rest += Math.fma(x[i], y[i], -product) + (sum - (next - part)) + (product - part);
      sum = next;
    }
    return sum + rest;
  }
}
