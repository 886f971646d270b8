package dev.svals.sparse.internal.lanczos;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.sparse.internal.matrices.TallOperator;
import java.util.Arrays;

/**
 * The polynomial filter that Lanczos is applied to: AᵀA itself, or 1 + T_d(2AᵀA/c² − 1) with the
 * Chebyshev polynomial T_d. That takes the values below a cutoff c into [0, 2] and spreads those
 * above, so one step does the work of about d, and is orthogonalised only once.
 */
final class ChebyshevFilter {
  /** The least value that is wanted goes to 1 + cosh of this, clear of the damped ones. */
  private static final double REACH = 2;

  /** The largest value that is sought, and any that is locked, go to at most cosh of these. */
  private static final double SOUGHT_REACH = 6;

  private static final double LOCKED_REACH = 18;

  /** Threads take about this many entries at a time. */
  private static final int ENTRIES_PER_TASK = 1 << 14;

  static final ChebyshevFilter PLAIN = new ChebyshevFilter(1, 0);

  final int degree;
  private final double cutoff;

  private ChebyshevFilter(int degree, double cutoff) {
    this.degree = degree;
    this.cutoff = cutoff;
  }

  /**
   * Returns the filter of the highest degree, up to {@code most}, that separates the wanted values
   * from those below.
   *
   * @param least the least value that is wanted, or less
   * @param top the largest that is neither locked nor about to be
   * @param norm the largest of all
   */
  static ChebyshevFilter of(int most, double least, double top, double norm) {
    for (int degree = most; degree > 1 && least > 0; degree = degree * 3 / 4) {
      ChebyshevFilter filter =
          new ChebyshevFilter(degree, least / StrictMath.cosh(REACH / (2 * degree)));
      if (filter.angle(top) <= SOUGHT_REACH && filter.angle(norm) <= LOCKED_REACH) {
        return filter;
      }
    }
    return PLAIN;
  }

  /** Returns the eigenvalue for a singular value that is not below the cutoff. */
  double eigenvalue(double sigma) {
    return degree == 1 ? sigma * sigma : 1 + StrictMath.cosh(angle(sigma));
  }

  /** Returns the singular value for an eigenvalue, or 0 if that is among the damped ones. */
  double value(double eigenvalue) {
    return degree == 1
        ? Math.sqrt(eigenvalue)
        : eigenvalue <= 2 ? 0 : cutoff * StrictMath.cosh(acosh(eigenvalue - 1) / (2 * degree));
  }

  /** Returns by how much a residual here may grow, as one of A, for a value of at least a floor. */
  double magnification(double eigenvalue, double floor) {
    return degree == 1
        ? 1 / Math.max(floor, value(eigenvalue))
        : eigenvalue <= 2 ? Double.MAX_VALUE : value(eigenvalue) / (eigenvalue - 2);
  }

  /**
   * Sets one block to this matrix times another.
   *
   * @param blocks the given block, then the result, and two of workspace
   */
  void apply(TallOperator a, double[][] blocks, ThreadTeam team) {
    double[] x = blocks[0];
    double[] product = blocks[1];
    a.square(x, product);
    if (degree == 1) {
      return;
    }
    Span all = new Span(0, x.length);
    int parts = 1 + x.length / ENTRIES_PER_TASK;
    double slope = 2 / (cutoff * cutoff);
    double[][] terms = {blocks[2], blocks[3]};
    System.arraycopy(x, 0, terms[0], 0, x.length);
    Arrays.fill(terms[1], 0);
    for (int d = 1; d <= degree; d++) {
      double[] last = terms[(d - 1) % 2];
      double[] next = terms[d % 2];
      if (d > 1) {
        a.square(last, product);
      }
      double weight = d == 1 ? 1 : 2;
      team.forEachFromBothEnds(
          parts, p -> recur(next, weight * slope, product, weight, last, all.part(p, parts, 1)));
    }
    System.arraycopy(terms[degree % 2], 0, product, 0, x.length);
    Rows.addMultiple(product, 1, x, 0, x.length);
  }

  /** Turns T_(d−2) into T_d. */
  private static void recur(
      double[] next, double slope, double[] product, double weight, double[] last, Span span) {
    for (int i = span.from(), to = span.to(); i < to; i++) {
      next[i] = (slope * product[i] - weight * last[i]) - next[i];
    }
  }

  private double angle(double sigma) {
    return 2 * degree * acosh(Math.max(1, sigma / cutoff));
  }

  private static double acosh(double x) {
    return StrictMath.log1p((x - 1) + Math.sqrt((x - 1) * (x + 1)));
  }
}
