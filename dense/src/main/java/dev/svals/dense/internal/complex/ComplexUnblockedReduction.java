package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import dev.svals.dense.internal.householder.OrthogonalFactors;
import dev.svals.dense.internal.householder.UnblockedUpdate;
import dev.svals.dense.internal.matrix.ComplexBidiagonal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Unblocked Golub–Kahan bidiagonalization (ZGEBD2) of a small complex matrix. A step adds the
 * rank-1 updates of its two reflectors, u·yᵀ and x·vᵀ, in one pass.
 */
public final class ComplexUnblockedReduction {
  /** Rows are padded to a multiple of this: two complex ones. */
  public static final int GROUP = UnblockedUpdate.GROUP;

  /** This many real rows are summed plainly, and such runs with compensation. */
  private static final int RUN = 4 * GROUP;

  private final double[][] a;
  private final int columns;
  private final ComplexHouseholder reflection = new ComplexHouseholder();
  private final double[][] u;

  /** The split rows y and v. */
  private final double[][] across;

  private final double[][] run;
  private final double[] sums;
  private final double[] spare;
  private final double[] factors = new double[GROUP];
  private final @Nullable OrthogonalFactors stored;

  private ComplexUnblockedReduction(double[][] a, int columns, @Nullable OrthogonalFactors stored) {
    this.a = a;
    this.columns = columns;
    this.stored = stored;
    u = new double[2][a.length / 2];
    across = Rows.allocate(GROUP, columns);
    run = Rows.allocate(2, columns);
    sums = new double[a.length];
    spare = new double[a.length];
  }

  /** Reduces a scaled and padded matrix with no more columns than rows, and overwrites it. */
  public static ComplexBidiagonal reduce(
      double[][] a, int columns, @Nullable OrthogonalFactors stored) {
    ComplexUnblockedReduction reduction = new ComplexUnblockedReduction(a, columns, stored);
    double[] diagonal = new double[2 * columns];
    double[] offDiagonal = new double[2 * columns - 2];
    for (int k = 0; k < columns; k++) {
      reduction.step(k, diagonal, offDiagonal);
    }
    return new ComplexBidiagonal(diagonal, offDiagonal, false);
  }

  private void step(int k, double[] diagonal, double[] offDiagonal) {
    for (int i = k; i < a.length / 2; i++) {
      u[0][i] = a[2 * i][k];
      u[1][i] = a[2 * i + 1][k];
    }
    reflect(u, 0, k, a.length / 2, stored == null ? null : stored.left());
    diagonal[2 * k] = reflection.betaRe;
    diagonal[2 * k + 1] = reflection.betaIm;
    if (k + 1 == columns) {
      return;
    }
    project(k, reflection.tau);
    for (int j = k + 1; j < columns; j++) {
      across[2][j] = a[2 * k][j] + across[0][j];
      across[3][j] = a[2 * k + 1][j] + across[1][j];
    }
    reflect(across, 2, k + 1, columns, stored == null ? null : stored.right());
    offDiagonal[2 * k] = reflection.betaRe;
    offDiagonal[2 * k + 1] = reflection.betaIm;
    update(k + 1, reflection.tau);
    u[0][k] = 0;
    u[1][k] = 0;
  }

  /** Turns the split row at i, from a head on, into its reflector. */
  private void reflect(
      double[][] x, int i, int head, int end, @Nullable List<OrthogonalFactor> side) {
    Dots.of(x[i], x, i, i + 1, head + 1, end, sums);
    Dots.of(x[i + 1], x, i + 1, i + 2, head + 1, end, sums);
    reflection.find(x[i][head], x[i + 1][head], sums[i] + sums[i + 1]);
    reflection.normalize(x[i], x[i + 1], head, end);
    double tau = reflection.tau;
    if (side != null && tau != 0) {
      double[][] real = new double[2][Rows.roundUp(2 * end, GROUP)];
      SplitRows.interleave(x[i], x[i + 1], head, end, real[0], real[1]);
      side.add(
          (vectors, width) -> {
            UnblockedUpdate single = new UnblockedUpdate(width);
            single.apply(vectors, real[0], 2 * head, tau, 0);
            single.apply(vectors, real[1], 2 * head, tau, 0);
          });
    }
  }

  /** Sets y = −τ·uᴴ·A right of column k. The row of largest weight, the first, comes last. */
  private void project(int k, double tau) {
    for (int part = 0; part < 2; part++) {
      Arrays.fill(across[part], 0);
      Arrays.fill(run[part], 0);
    }
    Span rest = new Span(k + 1, columns);
    int top = 2 * k / GROUP * GROUP;
    for (int i = a.length - GROUP; i >= top; i -= GROUP) {
      factors[0] = u[0][i / 2];
      factors[1] = -u[1][i / 2];
      factors[2] = u[0][i / 2 + 1];
      factors[3] = -u[1][i / 2 + 1];
      SplitRows.addAll(run, 0, factors, a, i, GROUP, rest);
      if ((i - top) % RUN == 0) {
        Rows.addCompensated(across[0], run[0], k + 1, columns);
        Rows.addCompensated(across[1], run[1], k + 1, columns);
      }
    }
    Rows.scale(across[0], -tau, k + 1, columns);
    Rows.scale(across[1], -tau, k + 1, columns);
  }

  /** Adds u·yᵀ + x·vᵀ from a corner on, where x = −τ·(A + u·yᵀ)·conj(v). */
  private void update(int corner, double tau) {
    Span rest = new Span(corner, columns);
    SplitRows.dots(across, 2, across, new Span(0, 2), rest, sums, spare);
    double re = sums[0];
    double im = sums[1];
    SplitRows.dots(across, 2, a, new Span(2 * corner, a.length), rest, sums, spare);
    for (int i = corner; i < a.length / 2; i++) {
      factors[0] = u[0][i];
      factors[1] = u[1][i];
      factors[2] = Rows.flushed(-tau * (sums[2 * i] + (u[0][i] * re - u[1][i] * im)));
      factors[3] = Rows.flushed(-tau * (sums[2 * i + 1] + (u[0][i] * im + u[1][i] * re)));
      SplitRows.addAll(a, 2 * i, factors, across, 0, GROUP, rest);
    }
  }
}
