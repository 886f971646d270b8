package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.Decomposition;
import dev.svals.dense.DenseSingularValues;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The inverse E·V·Σ⁻¹·Uᵀ from the largest triplets of S·E, for a diagonal E (LAPACK's dgelsd). Its
 * solutions have the least ‖E⁻¹·z‖.
 */
public final class TruncatedSvd implements GeneralizedInverse, Refiner.SeminormalEquations {
  private final double[] values;
  private final DMatrixRMaj u;

  /** E·V. */
  private final DMatrixRMaj v;

  /**
   * Decomposes S·E.
   *
   * @param scales the diagonal of E
   * @param most how many triplets are kept at most
   * @param cutoff only values above it are kept
   */
  public TruncatedSvd(View matrix, double[] scales, int most, double cutoff, Options options) {
    int n = matrix.columns();
    DMatrixRMaj scaled = new DMatrixRMaj(matrix.rows(), n);
    Arrays.setAll(scaled.data, k -> matrix.get(k / n, k % n) * scales[k % n]);
    Decomposition svd =
        most == 0
            ? Decomposition.of(
                matrix.rows(),
                n,
                new double[0],
                new DMatrixRMaj(matrix.rows(), 0),
                new DMatrixRMaj(n, 0))
            : DenseSingularValues.decompose(
                scaled, options.withSelection(Selection.largest(most)), Sides.BOTH);
    values = Arrays.stream(svd.values()).filter(value -> value > cutoff).toArray();
    int rank = values.length;
    u = new DMatrixRMaj(matrix.rows(), rank);
    v = new DMatrixRMaj(n, rank);
    Arrays.setAll(u.data, k -> svd.u().get(k / rank, k % rank));
    Arrays.setAll(v.data, k -> svd.v().get(k / rank, k % rank) * scales[k / rank]);
  }

  @Override
  public int rank() {
    return values.length;
  }

  @Override
  public double[] solve(double[] c) {
    return times(v, overValues(project(c)));
  }

  @Override
  public Wide[] solve(double[] c, int target, Refiner refiner) {
    return refiner.refine(target, IntStream.range(0, v.numRows).toArray(), solve(c), this);
  }

  @Override
  public double solveSeminormal(double[] g) {
    double[] y = overValues(transposedTimes(v, g));
    double norm = Norms.of(y, 0, y.length);
    System.arraycopy(times(v, overValues(y)), 0, g, 0, g.length);
    return norm;
  }

  /** Returns a singular value of S·E. */
  double value(int index) {
    return values[index];
  }

  /** Returns Uᵀ·c. */
  public double[] project(double[] c) {
    return transposedTimes(u, c);
  }

  /** Returns the norm of the part of c that is orthogonal to U. */
  public double distance(double[] c) {
    double[] rest = c.clone();
    double[] inside = times(u, project(c));
    Arrays.setAll(rest, i -> i < inside.length ? c[i] - inside[i] : c[i]);
    return Norms.of(rest, 0, rest.length);
  }

  /** Returns the columns of Uᵀ·S. */
  double[][] project(View matrix, ThreadTeam team) {
    DMatrixRMaj product =
        new MatrixProduct(u.numCols, team).multiplyTransposed(matrix, Views.of(u));
    int n = product.numCols;
    double[][] rows = new double[product.numRows][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(product.data, i * n, (i + 1) * n));
    return rows;
  }

  private double[] overValues(double[] y) {
    Arrays.setAll(y, i -> y[i] / values[i]);
    return y;
  }

  private static double[] times(DMatrixRMaj a, double[] x) {
    double[] y = new double[a.numRows];
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < a.numCols; j++) {
        y[i] += a.data[i * a.numCols + j] * x[j];
      }
    }
    return y;
  }

  private static double[] transposedTimes(DMatrixRMaj a, double[] x) {
    double[] y = new double[a.numCols];
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < y.length; j++) {
        y[j] += a.data[i * y.length + j] * x[i];
      }
    }
    return y;
  }
}
