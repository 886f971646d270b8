package dev.svals.sparse.internal.lanczos;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Span;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The convergence test of a Lanczos run: which Ritz pairs are wanted, and which have converged. */
final class RitzConvergence {
  /**
   * The fractions of the limit that a residual, the noise in T, and a value that is left out may
   * take.
   */
  private static final double RESIDUAL_FRACTION = 1.0 / 8;

  private static final double NOISE_FRACTION = 1.0 / 4;
  private static final double MARGIN_FRACTION = 1.0 / 2;

  /**
   * Values within this fraction of the limit of the k-th may mix, within the residual's fraction.
   */
  private static final double CLUSTER_FRACTION = RESIDUAL_FRACTION / 2;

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

  /** How many first pairs have converged as they are, and the copies of the last that is wanted. */
  private final int resolved;

  private final Span cluster;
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
    wanted = countWanted(found, k);
    complete = found.length + wanted >= k;
    least =
        Math.min(
            wanted == 0 ? norm : values[wanted - 1],
            wanted == k || !complete ? norm : found[k - 1 - wanted]);
    // Under a filter, a value of 0 only says that none has yet risen above the damped ones.
    zero = norm == 0 && run.filter.degree == 1;
    resolved = zero ? wanted : norm == 0 ? 0 : countResolved();
    cluster = clusterOfLast();
    // Rounding brings up further copies as fast as the first converge, and their pairs mix. All but
    // a block of their combinations have no residual, however many more are on the way.
    boolean spare =
        resolved < wanted
            && resolved >= cluster.from()
            && cluster.to() - run.width >= wanted
            && isTrusted(ritz.eigenvalues()[wanted - 1]);
    converged = spare ? wanted : resolved;
    double worst =
        IntStream.range(0, spare ? resolved : wanted).mapToDouble(this::residual).max().orElse(0);
    residual = zero ? 0 : Math.min(1, worst / Math.max(Double.MIN_NORMAL, norm));
  }

  /** Returns combinations of the basis, of which the first {@link #converged} are to be locked. */
  DMatrixRMaj combinations() {
    return converged > resolved ? ritz.withResidualsLast(cluster, run.width) : ritz.vectors();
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
            run.filter.eigenvalue(least + MARGIN_FRACTION * allowed), ritz, resolved, window());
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

  /** Returns the largest value whose pair lacks more than half of its digits, or else the k-th. */
  double largestSlow() {
    int i = 0;
    while (i < wanted && residual(i) <= Math.sqrt(allowed * norm)) {
      i++;
    }
    return i < wanted ? values[i] : least;
  }

  /** Returns whether the k-th value stands out of the noise in T. */
  private boolean isClear() {
    return wanted == 0 || isTrusted(run.filter.eigenvalue(least));
  }

  /**
   * Returns whether a value above the k-th has as many copies as a block can find. Pairs count as
   * copies if they lie within a few of their own residuals from it.
   */
  boolean hasFullBlock() {
    for (int i = 0; i < converged && values[i] > least + MARGIN_FRACTION * allowed; i++) {
      int copies = 0;
      for (int j = 0; j < converged; j++) {
        double distance = Math.abs(ritz.eigenvalues()[i] - ritz.eigenvalues()[j]);
        copies += distance <= 2 * window() + COPY_RESIDUALS * ritz.residual(j) ? 1 : 0;
      }
      if (copies >= run.width) {
        return true;
      }
    }
    return false;
  }

  private int countWanted(double[] found, int k) {
    // Copies of the k-th value differ by rounding, and must not push each other out for ever.
    int count = 0;
    while (count < Math.min(k, values.length)
        && (k - count > found.length
            || values[count] > found[k - 1 - count] + MARGIN_FRACTION / 2 * allowed)) {
      count++;
    }
    return count;
  }

  private int countResolved() {
    int done = 0;
    while (done < wanted
        && (done == 0 || isTrusted(ritz.eigenvalues()[done]))
        && residual(done) <= RESIDUAL_FRACTION * allowed) {
      done++;
    }
    return done;
  }

  private Span clusterOfLast() {
    int from = wanted;
    int to = wanted;
    while (from > 0 && values[from - 1] - values[wanted - 1] <= CLUSTER_FRACTION * allowed) {
      from--;
    }
    while (wanted > 0
        && to < values.length
        && values[wanted - 1] - values[to] <= CLUSTER_FRACTION * allowed) {
      to++;
    }
    return new Span(from, to);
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
