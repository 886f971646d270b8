package dev.svals.sparse.internal.lanczos;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The convergence test of a Lanczos run: which Ritz pairs are wanted, and which have converged. */
final class RitzConvergence {
  /**
   * The fractions of the limit that a residual, the noise in T, and a value that is left out may
   * take.
   */
  private static final double RESIDUAL_FRACTION = 1.0 / 8;

  private static final double NOISE_FRACTION = 1.0 / 4;
  private static final double MARGIN_FRACTION = 1.0 / 2;

  /** T is right to this many ε of its norm, times the root of the filter's degree. */
  private static final double NOISE = 2;

  private static final double COPY_RESIDUALS = 4;

  /** The singular values of the pairs. */
  final double[] values;

  /** The largest value, locked or not, and the k-th as far as it is known. */
  final double norm;

  final double least;

  /**
   * How many first pairs belong among the k largest, and how many first of those have converged.
   */
  final int wanted;

  final int converged;

  /** The largest residual of a wanted pair, as a fraction of the norm. */
  final double residual;

  private final BlockLanczos run;
  private final RitzPairs ritz;
  private final double allowed;
  private final boolean complete;
  private final boolean zero;

  /**
   * Tests the Ritz pairs of a run.
   *
   * @param found the values that are locked, descending
   * @param limit the error that is allowed, as a fraction of the norm
   */
  RitzConvergence(BlockLanczos run, RitzPairs ritz, double[] found, int k, double limit) {
    this.run = run;
    this.ritz = ritz;
    values = Arrays.stream(ritz.eigenvalues()).map(run.filter::value).toArray();
    norm = Math.max(values[0], found.length == 0 ? 0 : found[0]);
    allowed = limit * norm;
    // Copies of the k-th value differ by rounding, and must not push each other out for ever.
    int count = 0;
    while (count < Math.min(k, values.length)
        && (k - count > found.length
            || values[count] > found[k - 1 - count] + MARGIN_FRACTION / 2 * allowed)) {
      count++;
    }
    wanted = count;
    complete = found.length + wanted >= k;
    least =
        Math.min(
            wanted == 0 ? norm : values[wanted - 1],
            wanted == k || !complete ? norm : found[k - 1 - wanted]);
    int done = 0;
    while (done < wanted
        && (done == 0 || isTrusted(ritz.eigenvalues()[done]))
        && residual(done) <= RESIDUAL_FRACTION * allowed) {
      done++;
    }
    // Under a filter, a value of 0 only says that none has yet risen above the damped ones.
    zero = norm == 0 && run.filter.degree == 1;
    converged = zero ? wanted : norm == 0 ? 0 : done;
    double worst = IntStream.range(0, wanted).mapToDouble(this::residual).max().orElse(0);
    residual = zero ? 0 : Math.min(1, worst / Math.max(Double.MIN_NORMAL, norm));
  }

  /** Returns whether all k values are there, and a further one above them is improbable enough. */
  boolean isSettled() {
    if (!complete || converged < wanted) {
      return false;
    }
    if (zero || (run.isExhausted() && isClear())) {
      return true;
    }
    return isClear()
        && !hasFullBlock()
        && run.misses.excludes(
            run.filter.eigenvalue(least + MARGIN_FRACTION * allowed), ritz, converged, window());
  }

  /**
   * Returns whether a fresh run would do better than more Lanczos steps, with the converged pairs
   * locked.
   */
  boolean needsNewRun() {
    boolean belowNoise =
        converged < wanted ? !isTrusted(ritz.eigenvalues()[converged]) : complete && !isClear();
    return converged > 0 && (belowNoise || hasFullBlock() || run.isExhausted());
  }

  /** Returns whether the k-th value stands out of the noise in T. */
  private boolean isClear() {
    return wanted == 0 || isTrusted(run.filter.eigenvalue(least));
  }

  /**
   * Returns whether a value above the k-th has as many copies as a block can find. Pairs count as
   * copies if they lie within a few of their own residuals from it.
   */
  private boolean hasFullBlock() {
    for (int i = 0; i < converged && values[i] > least + MARGIN_FRACTION * allowed; i++) {
      int copies = 0;
      for (int j = 0; j < converged; j++) {
        double distance = Math.abs(ritz.eigenvalues()[i] - ritz.eigenvalues()[j]);
        copies += distance <= 2 * window() + COPY_RESIDUALS * ritz.residual(j) ? 1 : 0;
      }
      if (copies >= Operator.WIDTH) {
        return true;
      }
    }
    return false;
  }

  private double window() {
    return 4 * noise();
  }

  private double noise() {
    return NOISE * Math.sqrt(run.filter.degree) * EPSILON * ritz.eigenvalues()[0];
  }

  /**
   * Returns whether an eigenvalue is above the rounding errors of T. Smaller ones are left to a
   * later run, with the large ones locked.
   */
  private boolean isTrusted(double eigenvalue) {
    return noise() * magnification(eigenvalue) <= NOISE_FRACTION * allowed;
  }

  private double residual(int i) {
    return ritz.residual(i) * magnification(ritz.eigenvalues()[i]);
  }

  private double magnification(double eigenvalue) {
    return run.filter.magnification(eigenvalue, RESIDUAL_FRACTION * allowed);
  }
}
