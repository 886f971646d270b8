package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.svd.internal.inverse.Triangular;
import dev.svals.svd.internal.inverse.TruncatedSvd;
import java.util.Arrays;

/**
 * A few rows with the same least-squares problem as all: the R factor of [A B], or the rows of a
 * wide one. Each column is divided by its norm, so the unknowns are z_j = x_j·‖a_j‖/‖b‖.
 */
final class ReducedSystem {
  /** The number of columns of A. The right sides follow them. */
  final int unknowns;

  /** The number of rows that are not zero in those columns. */
  final int height;

  /** The norm of each column in the caller's units; for a zero column, any positive number. */
  final Wide[] norms;

  private final boolean[] zero;
  private final double[][] rows;
  private final double[][] columns;

  private ReducedSystem(
      int unknowns, int height, Wide[] norms, boolean[] zero, double[][] rows, double[][] columns) {
    this.unknowns = unknowns;
    this.height = height;
    this.norms = norms;
    this.rows = rows;
    this.columns = columns;
    this.zero = zero;
  }

  /**
   * Copies and equilibrates some rows.
   *
   * @param count how many rows they stand for; if those are as many as the unknowns, they are R
   * @param units the power of two that has been taken out of each column
   */
  static ReducedSystem of(View few, long count, int unknowns, int[] units) {
    Wide[] norms = new Wide[units.length];
    boolean[] zero = new boolean[units.length];
    double[][] columns = new double[units.length][few.rows()];
    for (int j = 0; j < norms.length; j++) {
      double[] column = columns[j];
      for (int i = 0; i < column.length; i++) {
        column[i] = few.get(i, j);
      }
      double norm = Norms.of(column, 0, column.length);
      zero[j] = norm == 0;
      Rows.scale(column, zero[j] ? 0 : 1 / norm, 0, column.length);
      norms[j] = Wide.of(zero[j] ? 1 : few.scale().restore(norm)).scaled(units[j]);
    }
    return new ReducedSystem(
        unknowns,
        (int) Math.min(count, unknowns),
        norms,
        zero,
        transpose(columns, few.rows()),
        columns);
  }

  /**
   * Returns the R factor of this system with the rows √λ·I added. Givens rotations take each row
   * into that diagonal (Eldén), which is accurate whichever of the two is the larger.
   */
  ReducedSystem withRidge(double ridge) {
    int width = norms.length;
    Wide root = Wide.of(ridge).root();
    Wide[] total = norms.clone();
    double[] shares = new double[width];
    Arrays.fill(shares, 1);
    double[][] stacked = new double[unknowns + rows.length][width];
    for (int j = 0; j < unknowns; j++) {
      total[j] = isZero(j) ? root : norms[j].squared().plus(Wide.of(ridge)).root();
      shares[j] = isZero(j) ? 0 : norms[j].over(total[j]).toDouble();
      stacked[j][j] = root.over(total[j]).toDouble();
    }
    for (int i = 0; i < rows.length; i++) {
      Checks.stopIfInterrupted();
      double[] given = rows[i];
      double[] row = stacked[unknowns + i];
      Arrays.setAll(row, j -> given[j] * shares[j]);
      for (int j = 0; j < unknowns; j++) {
        if (row[j] != 0) {
          rotate(stacked[j], row, j);
        }
      }
    }
    return new ReducedSystem(unknowns, unknowns, total, zero, stacked, transpose(stacked, width));
  }

  /**
   * Returns the system projected on the left vectors of a truncated SVD of its design. A last row
   * holds the norm of what is left of each right side.
   */
  ReducedSystem projected(TruncatedSvd svd) {
    int rank = svd.rank();
    double[][] parts = new double[columns.length][];
    for (int j = 0; j < parts.length; j++) {
      Checks.stopIfInterrupted();
      parts[j] = Arrays.copyOf(svd.project(columns[j]), rank + 1);
      parts[j][rank] = j < unknowns ? 0 : svd.distance(columns[j]);
    }
    return new ReducedSystem(unknowns, rank, norms, zero, transpose(parts, rank + 1), parts);
  }

  /** Returns the same design with the columns of the identity as right sides. */
  ReducedSystem withIdentity() {
    Wide[] all = Arrays.copyOf(norms, unknowns + height);
    Arrays.fill(all, unknowns, all.length, Wide.ONE);
    double[][] augmented = new double[height][all.length];
    for (int i = 0; i < height; i++) {
      System.arraycopy(rows[i], 0, augmented[i], 0, unknowns);
      augmented[i][unknowns + i] = 1;
    }
    return new ReducedSystem(
        unknowns, height, all, zero, augmented, transpose(augmented, all.length));
  }

  View design() {
    return Views.leading(rows, height, unknowns);
  }

  boolean isTriangular() {
    return height == unknowns;
  }

  Triangular triangle() {
    return new Triangular(rows, columns, unknowns);
  }

  /** Returns a column, only to be read. */
  double[] column(int j) {
    return columns[j];
  }

  /** Returns whether a column of A is zero, but for a ridge. */
  boolean isZero(int j) {
    return zero[j];
  }

  /** Returns the z that stands for a finite x, as a solution for the column {@code target}. */
  double[] scaled(double[] x, int target) {
    double[] z = new double[unknowns];
    Arrays.setAll(z, j -> Wide.of(x[j]).times(norms[j]).over(norms[target]).toDouble());
    return z;
  }

  /** Returns ‖A·x − b‖/‖b‖, with an error of about ε·‖z‖₁. */
  double residual(double[] z, int target) {
    double[] r = columns[target].clone();
    for (int j = 0; j < unknowns; j++) {
      Rows.addMultiple(r, -z[j], columns[j], 0, height);
    }
    return Norms.of(r, 0, r.length);
  }

  /** Makes lower[j] zero. */
  private static void rotate(double[] upper, double[] lower, int j) {
    double length = StrictMath.hypot(upper[j], lower[j]);
    double c = upper[j] / length;
    double s = lower[j] / length;
    for (int k = j + 1; k < upper.length; k++) {
      double above = upper[k];
      upper[k] = c * above + s * lower[k];
      lower[k] = c * lower[k] - s * above;
    }
    upper[j] = length;
    lower[j] = 0;
  }

  private static double[][] transpose(double[][] lines, int length) {
    double[][] transposed = new double[length][lines.length];
    Rows.transpose(lines, 0, lines.length, 0, length, transposed, 0);
    return transposed;
  }
}
