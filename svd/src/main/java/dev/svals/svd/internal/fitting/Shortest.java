package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Scale;
import java.util.Arrays;

/**
 * The shortest x with x_B + T·x_F = x₀, for a basis B and the free columns F. It is x_F = Tᵀ·λ with
 * (I + T·Tᵀ)·λ = x₀. Unlike reflections, these formulas never add the rounding of a large
 * coefficient to a small one, and coefficients differ as much as the columns' units do.
 */
final class Shortest {
  /** Pivoting keeps T small, so each step gains a dozen digits or so. */
  private static final int STEPS = 3;

  /**
   * In doubles, the largest entry of x₀ has this exponent: x₀ itself may overflow where x does not.
   */
  private static final int TOP = 900;

  /** The columns of T. */
  private final Wide[][] free;

  private final Triangular root;

  /** Takes the columns of T, of this length. */
  Shortest(Wide[][] free, int rank) {
    this.free = free;
    // Gram and Schmidt's process on the rows of [I T] gives the Cholesky factor without squaring.
    int length = free.length + rank;
    double[][] rows = new double[rank][length];
    for (int k = 0; k < rank; k++) {
      for (int f = 0; f < free.length; f++) {
        rows[k][f] = free[f][k].toDouble();
      }
      rows[k][free.length + k] = 1;
    }
    double[][] factor = new double[rank][rank];
    for (int k = 0; k < rank; k++) {
      Checks.stopIfInterrupted();
      int end = free.length + k + 1;
      Dots.of(rows[k], rows, k, rank, 0, end, factor[k]);
      double squares = factor[k][k];
      for (int later = k; later < rank; later++) {
        if (later > k) {
          Rows.addMultiple(rows[later], -factor[k][later] / squares, rows[k], 0, end);
        }
        factor[k][later] /= Math.sqrt(squares);
      }
    }
    root = new Triangular(factor, rank);
  }

  /** Turns x₀ into x_B, and returns x_F. */
  Wide[] spread(Wide[] basic) {
    Wide[] lambda = zeros(basic.length);
    Wide[] others = zeros(free.length);
    long unit =
        Arrays.stream(basic).filter(x -> x.high() != 0).mapToLong(Wide::exponent).max().orElse(0)
            - TOP;
    for (int step = 0; step < STEPS && free.length > 0; step++) {
      double[] change = new double[basic.length];
      Arrays.setAll(change, k -> basic[k].minus(lambda[k]).scaled(-unit).toDouble());
      root.solveTransposed(change);
      root.solve(change);
      Scale.finiteResult(change);
      Wide[] exact =
          Arrays.stream(change).mapToObj(x -> Wide.of(x).scaled(unit)).toArray(Wide[]::new);
      Arrays.setAll(lambda, k -> lambda[k].plus(exact[k]));
      for (int f = 0; f < free.length; f++) {
        Checks.stopIfInterrupted();
        others[f] = others[f].plus(move(free[f], exact, basic));
      }
    }
    return others;
  }

  /**
   * Returns a free coefficient's share of a change in λ, and takes what that stands for off x_B.
   */
  private static Wide move(Wide[] column, Wide[] change, Wide[] basic) {
    Wide share = Wide.ZERO;
    for (int k = 0; k < column.length; k++) {
      share = share.plus(column[k].times(change[k]));
    }
    for (int k = 0; k < column.length; k++) {
      basic[k] = basic[k].minus(column[k].times(share));
    }
    return share;
  }

  private static Wide[] zeros(int count) {
    Wide[] zeros = new Wide[count];
    Arrays.fill(zeros, Wide.ZERO);
    return zeros;
  }
}
