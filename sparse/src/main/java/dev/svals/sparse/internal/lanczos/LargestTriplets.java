package dev.svals.sparse.internal.lanczos;

import static dev.svals.bounds.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.internal.arithmetic.Rounding;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.reduction.Route;
import dev.svals.dense.internal.vectors.Decomposer;
import dev.svals.dense.internal.vectors.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.ShiftStrategy;
import dev.svals.solver.internal.runtime.Execution;
import dev.svals.sparse.internal.operators.Operator;
import dev.svals.sparse.internal.operators.TallOperator;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/**
 * The k largest singular values of an operator, and their vectors.
 *
 * <p>One start vector finds a repeated value only once. So what a run of {@link Lanczos} has found
 * is locked, and fresh runs follow until one finds nothing above the k-th value. The locked right
 * vectors V then go through the matrix itself once more, and the dense A·V gives the result: no
 * rounding error of the restarts is left in it.
 */
public final class LargestTriplets {

  /** The most steps, and how many more for each value. */
  private static final int MOST_STEPS = 50_000;

  private static final int STEPS_PER_VALUE = 100;

  /**
   * The bases hold twice as many vectors as are wanted, and so many more (the "sparse" benchmark).
   */
  private static final int SPARE_VECTORS = 20;

  /**
   * Convergence is looked for after at least so many steps, and not only when the bases are full.
   */
  private static final int STRIDE = 10;

  /** With shorter vectors, such a look costs more than the steps that it can save. */
  private static final long LEAST_LENGTH_PER_VECTOR = 100;

  /** The shares of the promised error that a residual, and the drift of a left vector, may take. */
  private static final double RESIDUAL_SHARE = 1.0 / 128;

  private static final double DRIFT_SHARE = 1.0 / 32;

  /**
   * A Ritz vector whose residual is this share of its distance below a threshold has at most that
   * share of any vector above it. As Lanczos steps favour larger values, the start vector would
   * have had to be as nearly orthogonal to such a one, which has about this probability.
   */
  private static final double MISS = 1e-6;

  private final TallOperator a;
  private final int k;
  private final Options options;
  private final ShiftStrategy shift;
  private final Execution execution;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Basis right;
  private final double promised;

  /** The values of the locked vectors, descending. */
  private double[] found = {};

  private long steps;
  private double done;

  private LargestTriplets(Operator operator, int k, Options options) {
    this.execution = Route.execution(options);
    this.a = new TallOperator(operator, random, execution.team());
    this.k = Math.min(k, a.columns);
    this.options = Options.defaults().withThreads(options.threads()).withMethod(options.method());
    shift = options.shift();
    right = new Basis(a.columns, execution.team());
    promised = Rounding.promised(a.columns);
  }

  /** Thrown when the steps run out. */
  public static final class NoConvergence extends ArithmeticException {
    private static final long serialVersionUID = 1;

    NoConvergence(long steps) {
      super(
          "no convergence: after "
              + steps
              + " Lanczos steps the largest values still lie too close to the next ones to tell");
    }
  }

  /** Returns the k largest values, with both vectors if asked for. */
  public static Triplets find(Operator operator, int k, Options options, boolean vectors) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    LargestTriplets search = new LargestTriplets(operator, k, options);
    search.lockLargest();
    return search.project(operator, vectors);
  }

  private void lockLargest() {
    Basis left = new Basis(a.rows, execution.team());
    boolean more = true;
    while (more && found.length < a.columns) {
      more = run(left);
    }
    right.truncate(k);
  }

  /** Runs from a fresh vector, and returns whether that found a value among the k largest. */
  private boolean run(Basis left) {
    int size = (int) Math.min(a.columns - found.length, 2L * k + SPARE_VECTORS);
    Lanczos lanczos =
        new Lanczos(a, right, left, found.length, size, DRIFT_SHARE * promised, random);
    int stride = a.columns < LEAST_LENGTH_PER_VECTOR * size ? size : Math.max(STRIDE, size / 10);
    while (true) {
      steps += lanczos.extend(found.length == 0 ? k : 0, stride);
      Triplets ritz = lanczos.ritz(options);
      double[] values = ritz.values();
      double norm = found.length == 0 ? values[0] : found[0];
      double tolerance = Math.max(0.5, RESIDUAL_SHARE * promised) * EPSILON * norm;
      // Copies of the k-th value differ by rounding, and must not push each other out for ever.
      int wanted = wanted(values, promised / 4 * EPSILON * norm);
      double excess = 0;
      for (int i = 0; i < Math.max(1, wanted); i++) {
        double allowed =
            wanted > 0 ? tolerance : Math.max(tolerance, MISS * (found[k - 1] - values[0]));
        double residual = lanczos.residual(ritz, i);
        excess = residual <= allowed ? excess : Math.max(excess, residual / allowed);
      }
      if (excess == 0) {
        if (wanted > 0) {
          lanczos.extract(ritz, wanted);
          lock(Arrays.copyOf(values, wanted));
        }
        return wanted > 0;
      }
      report(excess);
      if (values.length == size) {
        lanczos.restart(ritz, wanted + (size - wanted) * 2 / 5);
      }
    }
  }

  /** Returns how many of some descending values would be among the k largest, by a margin. */
  private int wanted(double[] values, double margin) {
    int wanted = 0;
    while (wanted < Math.min(k, values.length)
        && (found.length == 0 || values[wanted] > found[k - 1 - wanted] + margin)) {
      wanted++;
    }
    return wanted;
  }

  /** Sorts new values, whose vectors follow the locked ones, among those. */
  private void lock(double[] values) {
    int before = found.length;
    double[] all = Arrays.copyOf(found, before + values.length);
    System.arraycopy(values, 0, all, before, values.length);
    for (int next = before; next < all.length; next++) {
      for (int i = next; i > 0 && all[i] > all[i - 1]; i--) {
        double value = all[i];
        all[i] = all[i - 1];
        all[i - 1] = value;
        right.swap(i, i - 1);
      }
    }
    found = all;
  }

  /** Reports the digits that the residuals have gained, and stops if the steps have run out. */
  private void report(double excess) {
    if (steps >= MOST_STEPS + (long) STEPS_PER_VALUE * k) {
      throw new NoConvergence(steps);
    }
    double digits = Math.max(0, 1 - Math.log(excess) / -Math.log(EPSILON));
    done = Math.max(done, found.length == 0 ? 0.6 * digits : 0.6 + 0.39 * digits);
    execution.report(done);
  }

  private Triplets project(Operator operator, boolean vectors) {
    double[][] basis = new double[k][];
    double[][] images = new double[k][a.rows];
    for (int i = 0; i < k; i++) {
      basis[i] = right.vector(i);
      right.orthonormalize(i, 1, random);
      a.multiply(false, basis[i], images[i]);
    }
    Triplets small =
        Decomposer.decompose(
            Views.ofColumns(images, k, 0, a.rows).times(a.scale()),
            Route.AUTO,
            options.withShift(shift),
            vectors);
    double[] values = small.values();
    execution.report(1);
    if (!vectors) {
      return new Triplets(
          operator.rows, operator.columns, values, null, null, small.spectrum(), null);
    }
    if (k > 0) {
      right.rotate(0, Objects.requireNonNull(small.v()), k);
    }
    DMatrixRMaj near = new DMatrixRMaj(a.columns, k);
    Arrays.setAll(near.data, at -> basis[at % k][at / k]);
    DMatrixRMaj far = Objects.requireNonNull(small.u());
    DMatrixRMaj u = a.turned ? near : far;
    DMatrixRMaj v = a.turned ? far : near;
    Triplets.fixSigns(u, v);
    return new Triplets(operator.rows, operator.columns, values, u, v, small.spectrum(), null);
  }
}
