package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.RankTwoUpdate;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.Householder;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.householder.UnblockedUpdate;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Unblocked Golub–Kahan bidiagonalization (DGEBD2), for a matrix that fits the cache. A step adds
 * the rank-1 updates of its two reflectors, u·yᵀ and x·vᵀ, in one pass.
 */
public final class UnblockedReduction extends View {
  private static final int GROUP = UnblockedUpdate.GROUP;

  private final double[][] a;
  private final double[][] column;
  private final double[] sums;
  private final double[] leftTaus;
  private final double[] rightTaus;
  private final UnblockedUpdate reflection;

  /** Takes a scaled and padded matrix with no more columns than rows. */
  private UnblockedReduction(double[][] a, int columns) {
    super(columns, columns);
    this.a = a;
    column = new double[1][a.length];
    sums = new double[a.length];
    leftTaus = new double[columns];
    rightTaus = new double[columns];
    reflection = new UnblockedUpdate(columns);
  }

  /** Reduces a copy of a matrix with no more columns than rows, and puts its scale back. */
  public static Bidiagonal reduce(
      View tall, Scale takenOut, @Nullable OrthogonalFactors stored, ThreadTeam team) {
    WorkingCopy copy =
        new WorkingCopy(tall, Rows.roundUp(tall.rows(), GROUP), tall.columns(), team);
    copy.storeOrder(stored);
    UnblockedReduction reduction = new UnblockedReduction(copy.rows, tall.columns());
    reduction.run(stored);
    return copy.scale.times(takenOut).restore(reduction);
  }

  @Override
  public double get(int i, int j) {
    return a[i][j];
  }

  /** Makes the matrix bidiagonal, in place. The entries that it clears store the reflectors. */
  private void run(@Nullable OrthogonalFactors stored) {
    for (int k = 0; k < columns(); k++) {
      clearColumn(k);
      if (k + 1 < columns()) {
        finishStep(k);
      }
    }
    if (stored != null) {
      stored.left().add((x, width) -> multiply(x, width, true));
      stored.right().add((x, width) -> multiply(x, width, false));
    }
  }

  private void clearColumn(int k) {
    double[] u = column[0];
    for (int i = k; i < a.length; i++) {
      u[i] = a[i][k];
    }
    leftTaus[k] = reflect(column, 0, k, a.length);
    for (int i = k; i < a.length; i++) {
      a[i][k] = u[i];
    }
  }

  /** Clears row k as the reflector from the left leaves it, and applies both to the later rows. */
  private void finishStep(int k) {
    double[] u = column[0];
    double[] v = a[k];
    int head = k + 1;
    u[k] = 1;
    double[] y = reflection.project(a, u, k, leftTaus[k], head);
    u[k] = 0;
    Rows.addMultiple(v, 1, y, head, columns());
    rightTaus[k] = reflect(a, k, head, columns());
    double beta = v[head];
    v[head] = 1;
    findX(k, y);
    for (int i = head - head % GROUP; i < a.length; i += GROUP) {
      RankTwoUpdate.add(a, i, u, y, sums, v, head);
    }
    v[head] = beta;
  }

  /** Sets the sums to x = −τ·(A + u·yᵀ)·v below row k, and to zero in the rows just above. */
  private void findX(int k, double[] y) {
    double[] u = column[0];
    double[] v = a[k];
    Dots.of(v, new double[][] {y}, 0, 1, k + 1, columns(), sums);
    double overlap = sums[0];
    Dots.of(v, a, k + 1, a.length, k + 1, columns(), sums);
    double tau = rightTaus[k];
    for (int i = k + 1; i < a.length; i++) {
      sums[i] = Rows.flushed(-tau * (sums[i] + u[i] * overlap));
    }
    Arrays.fill(sums, k - k % GROUP, k + 1, 0);
  }

  /** Replaces part of a row by β and the tail of its reflector, and returns τ. */
  private double reflect(double[][] rows, int i, int head, int end) {
    double[] x = rows[i];
    Dots.of(x, rows, i, i + 1, head + 1, end, sums);
    if (Norms.isNegligible(sums[i])) {
      return 0;
    }
    double beta = Householder.beta(x[head], sums[i]);
    double pivot = x[head] - beta;
    Rows.scale(x, 1 / pivot, head + 1, end);
    x[head] = beta;
    return -pivot / beta;
  }

  /** Multiplies x by the product of the reflectors from one side. */
  private void multiply(double[][] x, int width, boolean left) {
    UnblockedUpdate own = new UnblockedUpdate(width);
    int length = left ? a.length : columns();
    double[] u = new double[Rows.roundUp(length, GROUP)];
    for (int k = columns() - 1; k >= 0; k--) {
      double tau = left ? leftTaus[k] : rightTaus[k];
      int head = left ? k : k + 1;
      if (tau != 0) {
        u[head] = 1;
        for (int i = head + 1; i < length; i++) {
          u[i] = left ? a[i][k] : a[k][i];
        }
        own.apply(x, u, head, tau, 0);
      }
    }
  }
}
