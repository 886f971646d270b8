package dev.svals.sparse.internal.lanczos;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.TallOperator;
import java.util.Arrays;

/**
 * Restarted block Lanczos with locking, for the right vectors of the k largest values. The
 * converged vectors of a {@link BlockLanczos} run are locked, and runs from new random blocks
 * follow until a missed value is improbable.
 */
final class RestartedLanczos {
  private static final int WIDTH = Operator.WIDTH;

  /** The most products with a block, and how many more for each value. */
  private static final int MOST_PRODUCTS = 200_000;

  private static final int PRODUCTS_PER_VALUE = 400;

  /**
   * A basis holds twice as many vectors as are wanted, and this many more (the "sparse" benchmark).
   */
  private static final int SPARE_VECTORS = 40;

  /**
   * Where convergence is slow, the basis may grow to this many numbers, or to about as many as the
   * matrix has.
   */
  private static final double GROWN_ENTRIES = 1 << 22;

  private static final int MOST_GROWN = 600;

  /** A run is slow after this many restarts. */
  private static final int SLOW_RESTARTS = 4;

  /**
   * The Lanczos steps between two eigendecompositions of T take at least this multiple of the work
   * of one.
   */
  private static final int LANCZOS_WORK_PER_RITZ = 6;

  /**
   * Costly products start with blocks of this width, the least that tells a simple value from a
   * repeated one. On Hankel operators it saves a sixth of the products.
   */
  private static final int COSTLY_WIDTH = 2;

  /**
   * A filter spends products to save orthogonalizations, so costly ones wait this many restarts.
   */
  private static final int COSTLY_RESTARTS = 2 * SLOW_RESTARTS;

  /** With costly products, T is solved as soon as it has grown by one in this many. */
  private static final int COSTLY_GROWTH = 16;

  /** A filter's products take this many times the work of orthogonalising their result. */
  private static final int PRODUCTS_PER_PROJECTION = 6;

  /** Convergence speeds up, but a search has this fraction of its digits when it is half done. */
  private static final double HALFWAY_DIGITS = 1.0 / 8;

  private final TallOperator a;
  private final Options options;
  private final Execution execution;
  private final double budget;
  final LanczosBasis basis;

  /** How many values are sought, and the floor, in the operator's units, that they must exceed. */
  private int k;

  private double floor;

  /** The values of the locked vectors, descending. */
  private double[] found = {};

  /** It damps only values below the k-th, so it serves the later runs of a search too. */
  private ChebyshevFilter filter = ChebyshevFilter.PLAIN;

  private int width;
  private double otherWork;
  private double done;
  private double reported;

  /** Prepares a search that gives up after so much work. */
  RestartedLanczos(TallOperator a, Options options, Execution execution, double budget) {
    this.a = a;
    this.options = options;
    this.execution = execution;
    this.budget = budget;
    width = a.isCostly() ? COSTLY_WIDTH : WIDTH;
    basis = new LanczosBasis(a.columns, execution.team());
  }

  /**
   * Leaves up to so many vectors at the start of the basis, with residuals well within a limit, and
   * returns their number. It is less only if the other values do not exceed a floor above 0.
   */
  int find(int count, double floor, double limit) {
    k = count;
    this.floor = floor;
    done = 0;
    filter = ChebyshevFilter.PLAIN;
    boolean settled = k == 0;
    while (!settled && found.length < a.columns) {
      for (int c = 0; c < WIDTH; c++) {
        basis.randomize(found.length + c);
      }
      settled = run(limit, true);
    }
    k = Math.min(k, found.length);
    this.floor = 0;
    truncate();
    return k;
  }

  /** Reports that the search is complete. */
  void finish() {
    reported = 1;
    execution.report(1);
  }

  private void truncate() {
    found = Arrays.copyOf(found, k);
    basis.truncate(k);
  }

  /**
   * Takes the first k vectors to have these values, and refines one of them by a run that starts
   * from it.
   */
  void polish(double[] values, int index, double limit) {
    found = new double[k - 1];
    Arrays.setAll(found, i -> values[i < index ? i : i + 1]);
    for (int i = index; i < k - 1; i++) {
      basis.swap(i, i + 1);
    }
    for (int c = 1; c < WIDTH; c++) {
      basis.randomize(k - 1 + c);
    }
    filter = ChebyshevFilter.PLAIN;
    run(limit, false);
    truncate();
  }

  /** Runs from the block after the locked vectors, and returns whether the search is over. */
  private boolean run(double limit, boolean fresh) {
    BlockLanczos run = new BlockLanczos(a, filter, basis, found.length, width, execution.team());
    int size = Rows.roundUp(2 * Math.min(k, a.columns / 2) + SPARE_VECTORS, WIDTH);
    double before = 1;
    for (int restarts = 0; ; ) {
      RitzPairs ritz = advance(run, size);
      RitzConvergence convergence = new RitzConvergence(run, ritz, known(), k, limit);
      boolean settled = fresh ? convergence.isSettled() : convergence.converged > 0;
      if (settled || convergence.needsNewRun() || run.isExhausted()) {
        lock(run, convergence);
        return settled;
      }
      report(run, ritz, convergence, limit);
      if (isFull(run, size)) {
        boolean slow = ++restarts % SLOW_RESTARTS == 0;
        // A filter of higher degree needs a new run, which pays only far from convergence.
        boolean far = restarts == 1 && filter.degree == 1;
        if (slow) {
          double pace = StrictMath.log(before / convergence.residual) / SLOW_RESTARTS;
          far = StrictMath.log(convergence.residual / limit) >= 2 * restarts * pace;
          before = convergence.residual;
        }
        if (fresh && far && raiseDegree(convergence, size, restarts, limit)) {
          return false;
        }
        if (a.columns <= mostVectors() && work() >= CostModel.ofRitz(a.columns) / SLOW_RESTARTS) {
          size = a.columns;
        } else if (slow && size < mostVectors()) {
          size = Math.min(2 * size, mostVectors());
        } else {
          restart(run, ritz, convergence.wanted);
        }
      }
    }
  }

  /**
   * Takes Lanczos steps until an eigendecomposition of T is worth its work, and returns the Ritz
   * pairs.
   */
  private RitzPairs advance(BlockLanczos run, int size) {
    double start = work();
    int first = run.size();
    do {
      execution.team().checkpoint();
      run.step();
      otherWork += CostModel.ofProjection(found.length + run.size(), a.columns);
    } while (!run.isExhausted()
        && !isFull(run, size)
        && work() - start < LANCZOS_WORK_PER_RITZ * CostModel.ofRitz(run.size())
        && !(a.isCostly() && run.size() >= first + first / COSTLY_GROWTH)
        && work() < budget);
    otherWork += CostModel.ofRitz(run.size());
    return run.ritz(options);
  }

  /** The last few dimensions are never left over, since a restart needs a whole next block. */
  private boolean isFull(BlockLanczos run, int size) {
    return run.size() >= size && found.length + run.size() + WIDTH <= a.columns;
  }

  private void restart(BlockLanczos run, RitzPairs ritz, int wanted) {
    int retained = wanted + (run.size() - wanted) * 2 / 5;
    otherWork += CostModel.ofProjection(run.size(), a.columns) * retained / (4 * WIDTH);
    run.restart(ritz, retained);
  }

  private int mostVectors() {
    return (int) Math.min(MOST_GROWN, Math.max(GROWN_ENTRIES, a.work()) / a.columns);
  }

  /**
   * Chooses a filter of a higher degree for the next run, if products are cheap enough for that.
   */
  private boolean raiseDegree(RitzConvergence convergence, int size, int restarts, double limit) {
    if (a.isCostly() && filter.degree == 1 && restarts < COSTLY_RESTARTS) {
      return false;
    }
    double worth =
        PRODUCTS_PER_PROJECTION
            * (CostModel.ofProjection(found.length + size, a.columns)
                + CostModel.ofRitz(size) * WIDTH / size)
            / (2 * a.work());
    // The rounding errors of the recurrence grow with the degree.
    int most = (int) Math.min(limit / EPSILON / 8, filter.degree == 1 ? worth : 4 * filter.degree);
    ChebyshevFilter sharper =
        ChebyshevFilter.of(most, convergence.least, convergence.largestSlow(), convergence.norm);
    boolean pays = sharper.degree >= Math.max(WIDTH + 1, 2 * filter.degree);
    filter = pays ? sharper : filter;
    return pays;
  }

  /** Sorts the converged pairs of a run among the locked ones. */
  private void lock(BlockLanczos run, RitzConvergence convergence) {
    run.extract(convergence.combinations(), convergence.converged);
    width = convergence.hasFullBlock() ? WIDTH : width;
    double[] values = Arrays.copyOf(convergence.values, convergence.converged);
    int before = found.length;
    double[] all = Arrays.copyOf(found, before + values.length);
    System.arraycopy(values, 0, all, before, values.length);
    for (int next = before; next < all.length; next++) {
      for (int i = next; i > 0 && all[i] > all[i - 1]; i--) {
        double value = all[i];
        all[i] = all[i - 1];
        all[i - 1] = value;
        basis.swap(i, i - 1);
      }
    }
    found = Arrays.copyOf(all, (int) Math.min(all.length, 2L * k + WIDTH));
  }

  /** Returns the locked values, and after them the floor in every place that is left. */
  private double[] known() {
    if (floor == 0) {
      return found;
    }
    double scaled = Math.scalb(floor, -a.scale().exponent());
    double[] known = new double[k];
    Arrays.setAll(known, i -> i < found.length ? found[i] : scaled);
    return known;
  }

  private double work() {
    return otherWork + (double) a.products() * a.work();
  }

  /** Reports the digits that the residuals have gained, and stops if the work has run out. */
  private void report(BlockLanczos run, RitzPairs ritz, RitzConvergence convergence, double limit) {
    done =
        Math.max(done, Math.min(1, StrictMath.log(convergence.residual) / StrictMath.log(limit)));
    if (work() >= (done < HALFWAY_DIGITS ? budget / 2 : budget)
        || a.products() >= MOST_PRODUCTS + (long) PRODUCTS_PER_VALUE * k) {
      double serving = Math.pow(10, Math.ceil(Math.log10(limit)));
      while (serving < 1 && !new RitzConvergence(run, ritz, known(), k, serving).isSettled()) {
        serving *= 10;
      }
      throw new NoConvergence(a.products(), convergence.residual, 10 * serving);
    }
    reported = Math.max(reported, 0.9 * done);
    execution.report(reported);
  }
}
