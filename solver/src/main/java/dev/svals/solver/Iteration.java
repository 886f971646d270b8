package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.internal.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The state that all workers of one run of dqds or mdLVs share. Each block owns its own rows. */
final class Iteration {
  /** A smaller block is solved before another thread could wake to take it. */
  private static final int SHARED_ROWS = 200;

  /** A block this much larger than what its worker keeps is nearly all of the work. */
  private static final int SHARED_IMBALANCE = 4;

  /**
   * Rounding errors grow by at most about ε/6 × √sweeps, and the worst value is five deviations
   * out. So this many sweeps a row, plus a few, stay within (8 + 4√n) ε.
   */
  private static final int TRUSTED_SWEEPS_PER_ROW = 16;

  private static final int TRUSTED_SWEEPS = 64;

  final double[] q;
  final double[] e;
  final Options options;
  final Crew crew;
  final Policy.Factory policies;

  private final Bidiagonal matrix;
  private final Quantity quantity;
  private final Statistics statistics;
  private final double[] values;
  private final AtomicInteger found = new AtomicInteger();
  private volatile boolean doubtful;
  private double distrusted;

  Iteration(
      Bidiagonal matrix,
      Quantity quantity,
      Options options,
      Crew crew,
      Statistics statistics,
      Policy.Factory policies) {
    this.policies = policies;
    int rows = matrix.order() + (matrix.isWide() ? 1 : 0);
    this.matrix = matrix;
    this.quantity = quantity;
    this.options = options;
    this.crew = crew;
    this.statistics = statistics;
    this.q = new double[rows];
    this.e = new double[rows];
    this.values = new double[rows];
  }

  /** Returns all values in ascending order. */
  double[] run() {
    crew.finish(new Worker(this, new RangeSplitter(matrix, this).split()));
    options.progress().update(Progress.Stage.SOLVING, 1);
    Arrays.sort(values);
    // A wide matrix was made square by a row of zeros, which added one zero value.
    return matrix.isWide() ? Arrays.copyOfRange(values, 1, values.length) : values;
  }

  /** Returns whether some values are mere guesses, or were swept too often to be trusted. */
  boolean isDoubtful() {
    return doubtful;
  }

  void markDoubtful() {
    doubtful = true;
  }

  /** Returns the value up to which results may have gathered too much error. */
  synchronized double distrustedUpTo() {
    return distrusted;
  }

  synchronized void distrustUpTo(double lambda, long exponent) {
    distrusted = Math.max(distrusted, quantity.fromLambda(lambda, exponent));
  }

  void noteSweeps(long sweeps) {
    if (sweeps > (long) TRUSTED_SWEEPS_PER_ROW * q.length + TRUSTED_SWEEPS) {
      doubtful = true;
    }
  }

  /** Records the eigenvalue λ·2^exponent as that of a row. */
  void record(int row, double lambda, long exponent) {
    values[row] = quantity.fromLambda(lambda, exponent);
  }

  /** Offers a block to the other threads while a worker keeps so many rows; true if it is taken. */
  boolean share(Block block, int keptRows) {
    int rows = block.rows().size();
    if (crew.size() == 1
        || Math.min(rows, keptRows) < SHARED_ROWS
        || rows / SHARED_IMBALANCE > keptRows
        || !NamedShift.isAuto(options.shift())) {
      return false;
    }
    crew.submit(new Worker(this, List.of(block)));
    return true;
  }

  /** Notes newly found values, reports progress and stops if interrupted. */
  void advance(int newlyFound) {
    crew.checkpoint();
    double left = 1 - found.addAndGet(newlyFound) / (double) q.length;
    if (crew.isCaller()) {
      options.progress().update(Progress.Stage.SOLVING, 1 - left * left);
    }
  }

  void add(Statistics counts) {
    statistics.add(counts);
  }
}
