package dev.svals.dense.internal.vectors;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;

/**
 * Rayleigh quotient iteration by twisted factorizations (DLAR1V), at several shifts at once, on the
 * Golub–Kahan form T: the tridiagonal matrix with a zero diagonal and off-diagonal a = (d₁, e₁, d₂,
 * …), whose eigenvectors are z = (v₁, u₁, v₂, …).
 *
 * <p>σI − T is factored from both ends. Where the two meet, at a twist r, they leave a pivot γ, and
 * the z with z_r = 1 and (σI − T)·z = γ·e_r is a running product of their ratios (Fernando; Parlett
 * and Dhillon). No lane changes another. An instance serves one thread.
 */
final class TwistedFactorizations {
  /** Each pass squares the error, relative to the gap. Two are usual. */
  private static final int MOST_PASSES = 5;

  /** A residual of this fraction of the gap leaves an angle of ε/4 to the true vector. */
  private static final double RESIDUAL_PER_GAP = 0x1p-54;

  private final double[] a;
  private final int width;

  /** Entry k is z_k/z_{k+1} above the twist. Its high parts are then replaced by z_k. */
  private final RecurrenceLanes[] upward;

  /** Entry k is z_{k+1}/z_k below the twist. */
  private final RecurrenceLanes[] downward;

  private final RecurrenceLanes shifts;
  private final RecurrenceLanes running;
  private final RecurrenceLanes candidates;

  /** The squared norms of v and of u. */
  private final RecurrenceLanes[] squares;

  private final double[] zeros;
  private final double[] gammas;
  private final int[] twists;

  /** Allocates workspace for this many shifts of the matrix with these entries. */
  TwistedFactorizations(double[] a, int width) {
    this.a = a;
    this.width = width;
    upward = new RecurrenceLanes[a.length + 1];
    downward = new RecurrenceLanes[a.length];
    Arrays.setAll(upward, k -> new RecurrenceLanes(width));
    Arrays.setAll(downward, k -> new RecurrenceLanes(width));
    shifts = new RecurrenceLanes(width);
    running = new RecurrenceLanes(width);
    candidates = new RecurrenceLanes(width);
    squares = new RecurrenceLanes[] {new RecurrenceLanes(width), new RecurrenceLanes(width)};
    zeros = Rows.allocate(width);
    gammas = new double[width];
    twists = new int[width];
  }

  /**
   * Finds the vectors of some values, and returns whether all have converged.
   *
   * @param gaps the distance of each value from the nearest other one, or from zero
   */
  boolean solve(double[] values, double[] gaps, Span batch, ThreadTeam team) {
    shifts.clear();
    for (int j = 0; j < width; j++) {
      shifts.high[j] = values[Math.min(batch.from() + j, batch.to() - 1)];
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      team.checkpoint();
      factorFromTop();
      factorFromBottom();
      multiplyOut();
      if (correctShifts(values, gaps, batch)) {
        return true;
      }
    }
    return false;
  }

  /** Writes the left or the right unit vectors into some columns. */
  void write(boolean left, DMatrixRMaj target, Span columns) {
    int parity = left ? 1 : 0;
    double[] factors = new double[columns.size()];
    Arrays.setAll(factors, j -> 1 / Math.sqrt(squares[parity].high[j]));
    for (int k = parity; k < upward.length; k += 2) {
      double[] z = upward[k].high;
      int at = target.getIndex(k / 2, columns.from());
      for (int j = 0; j < factors.length; j++) {
        target.data[at + j] = z[j] * factors[j];
      }
    }
  }

  private void factorFromTop() {
    RecurrenceLanes pivots = shifts;
    for (int k = 0; k < a.length; k++) {
      upward[k].setQuotient(a[k], pivots);
      running.setDifference(shifts, a[k], upward[k]);
      pivots = running;
    }
  }

  /** Also twists where |γ| is least, and so z is largest. As ‖u‖ = ‖v‖, v alone is searched. */
  private void factorFromBottom() {
    Arrays.fill(gammas, Double.POSITIVE_INFINITY);
    RecurrenceLanes pivots = shifts;
    for (int k = a.length; k > 0; k--) {
      if (k % 2 == 0) {
        candidates.setDifference(pivots, a[k - 1], upward[k - 1]);
        offerTwist(k, candidates.high);
      }
      downward[k - 1].setQuotient(a[k - 1], pivots);
      running.setDifference(shifts, a[k - 1], downward[k - 1]);
      pivots = running;
    }
    offerTwist(0, pivots.high);
  }

  private void offerTwist(int k, double[] offered) {
    for (int j = 0; j < width; j++) {
      if (Math.abs(offered[j]) < Math.abs(gammas[j])) {
        gammas[j] = offered[j];
        twists[j] = k;
      }
    }
  }

  /** Runs up and then down the whole of z. A lane is zero until its twist sets it to 1. */
  private void multiplyOut() {
    BitSet twisted = new BitSet();
    for (int twist : twists) {
      twisted.set(twist);
    }
    running.clear();
    upward[a.length].clear();
    for (int k = a.length; k > 0; k--) {
      startLanes(k, twisted);
      running.multiply(upward[k - 1]);
      running.roundInto(upward[k - 1].high, zeros);
    }
    running.clear();
    squares[0].clear();
    squares[1].clear();
    for (int k = 0; k <= a.length; k++) {
      startLanes(k, twisted);
      running.roundInto(upward[k].high, upward[k].high);
      squares[k % 2].addSquares(upward[k].high);
      if (k < a.length) {
        running.multiply(downward[k]);
      }
    }
  }

  private void startLanes(int k, BitSet twisted) {
    if (twisted.get(k)) {
      for (int j = 0; j < width; j++) {
        if (twists[j] == k) {
          running.high[j] = 1;
        }
      }
    }
  }

  /**
   * Moves each shift whose residual |γ|/‖z‖ is too large to its Rayleigh quotient σ − γ/‖z‖², and
   * returns whether there was none. A shift that has left its own value never counts as converged.
   */
  private boolean correctShifts(double[] values, double[] gaps, Span batch) {
    boolean all = true;
    candidates.clear();
    for (int j = 0; j < batch.size(); j++) {
      double gap = gaps[batch.from() + j];
      double norm = squares[0].high[j] + squares[1].high[j];
      boolean converged =
          Double.isFinite(norm)
              && Math.abs(gammas[j]) <= RESIDUAL_PER_GAP * gap * Math.sqrt(norm)
              && Math.abs(shifts.high[j] - values[batch.from() + j]) <= gap / 4;
      candidates.high[j] = converged ? 0 : -gammas[j] / norm;
      all &= converged;
    }
    shifts.add(candidates, 0, width);
    return all;
  }
}
