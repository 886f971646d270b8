package dev.svals.svd.internal.inverse;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a matrix of full row rank as Q·R·[I T], up to the order of its columns, by a Householder
 * QR with column pivoting (LAPACK's dgeqp3). The columns have the length 1, but compete for a pivot
 * with their norms in the caller's units, so that T is small in those units.
 *
 * <p>A column that lies in the span of the pivots so far, but for rounding, takes no further part:
 * else the rounding errors of a large column would be preferred to a small column. That test is the
 * one in Hough and Vavasis's complete orthogonal decomposition for weighted least squares.
 */
final class InterpolativeDecomposition {
  /** A thread updates about so many entries at a time. */
  private static final int SHARE = 1 << 16;

  /** The pivot columns, in their order. */
  final int[] basis;

  /** For each other column, its coefficients in the leading pivots that span it; else null. */
  private final double[] @Nullable [] coefficients;

  private final double[][] reflectors;
  private final double[][] byRow;
  private final double[][] byColumn;

  private InterpolativeDecomposition(int rank, int count) {
    basis = new int[rank];
    coefficients = new double[count][];
    reflectors = new double[rank][];
    byRow = new double[rank][rank];
    byColumn = new double[rank][];
  }

  /**
   * Returns the decomposition, or null if the columns run out before each row has a pivot.
   *
   * @param columns the matrix, which is overwritten
   * @param norms the norm of each column in the caller's units
   * @param noise the rounding error of a column
   */
  static @Nullable InterpolativeDecomposition of(
      double[][] columns, Wide[] norms, double noise, ThreadTeam team) {
    int rank = columns[0].length;
    InterpolativeDecomposition result = new InterpolativeDecomposition(rank, columns.length);
    double[][] multiples = new double[columns.length][rank];
    int[] active = IntStream.range(0, columns.length).toArray();
    double[] logNorms = Stream.of(norms).mapToDouble(InterpolativeDecomposition::log).toArray();
    double[] merits = new double[columns.length];
    for (int k = 0; k <= rank; k++) {
      int step = k;
      int[] which = active;
      int parts = (int) (1 + (long) which.length * rank / SHARE);
      team.forEach(
          parts,
          p -> {
            Span span = new Span(0, which.length).part(p, parts, 1);
            for (int a = span.from(); a < span.to(); a++) {
              int j = which[a];
              merits[j] = logNorms[j] + result.update(j, columns[j], multiples, step, noise);
            }
          });
      int[] left = IntStream.of(which).filter(j -> result.coefficients[j] == null).toArray();
      if (k < rank) {
        if (left.length == 0) {
          return null;
        }
        int pivot = IntStream.of(left).reduce(left[0], (a, b) -> merits[b] > merits[a] ? b : a);
        result.takePivot(k, pivot, columns[pivot]);
        active = IntStream.of(left).filter(j -> j != pivot).toArray();
      }
    }
    Rows.transpose(result.byColumn, 0, rank, 0, rank, result.byRow, 0);
    return result;
  }

  /** Returns the columns that are not pivots. */
  int[] dependent() {
    return IntStream.range(0, coefficients.length).filter(j -> coefficients[j] != null).toArray();
  }

  /** Returns the column of T for one of those, without its trailing zeros. */
  double[] coefficients(int column) {
    return Objects.requireNonNull(coefficients[column]);
  }

  /** Returns R⁻¹. */
  Triangular triangle() {
    return new Triangular(byRow, byColumn, basis.length);
  }

  /** Returns Qᵀ·c. */
  double[] reflect(double[] c) {
    double[] y = Arrays.copyOf(c, basis.length);
    for (int k = 0; k < y.length; k++) {
      reflect(k, y);
    }
    return y;
  }

  /** Eliminates the last pivot from a column, and returns the logarithm of what is left of it. */
  private double update(int j, double[] column, double[][] multiples, int step, double noise) {
    double[] t = multiples[j];
    if (step > 0) {
      int k = step - 1;
      reflect(k, column);
      t[k] = column[k] / byColumn[k][k];
      Rows.addMultiple(t, -t[k], multiples[basis[k]], 0, k);
    }
    double squares = dot(column, column, step, column.length);
    // Each pivot brings its own rounding error, times its coefficient.
    if (squares <= noise * noise * (1 + dot(t, t, 0, step))) {
      coefficients[j] = Arrays.copyOf(t, step);
    }
    return StrictMath.log(squares) / 2;
  }

  private void takePivot(int k, int pivot, double[] column) {
    int rank = basis.length;
    basis[k] = pivot;
    byColumn[k] = new double[rank];
    System.arraycopy(column, 0, byColumn[k], 0, k);
    byColumn[k][k] = -Math.copySign(Norms.of(column, k, rank), column[k]);
    reflectors[k] = column.clone();
    reflectors[k][k] -= byColumn[k][k];
  }

  private void reflect(int k, double[] y) {
    double[] v = reflectors[k];
    Rows.addMultiple(y, dot(v, y, k, v.length) / (byColumn[k][k] * v[k]), v, k, v.length);
  }

  private static double log(Wide x) {
    return StrictMath.log(x.high()) + (double) x.exponent() * StrictMath.log(2);
  }

  private static double dot(double[] x, double[] y, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return even + odd + (i < to ? x[i] * y[i] : 0);
  }
}
