package dev.svals.sparse.internal.lanczos;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.Argsort;
import dev.svals.dense.internal.matrix.SignConvention;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Spectrum;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.sparse.internal.matrices.TallOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;

/**
 * The k largest singular triplets of an operator, by block Lanczos on AᵀA and a Rayleigh–Ritz step
 * on A.
 *
 * <p>A {@link RestartedLanczos} finds the vectors V of the short side. The SVD of the dense A·V
 * then gives the values, so nothing is lost to squaring. Restarts accumulate rounding errors that
 * the recurrence does not show, so each ‖Aᵀ·u − σ·v‖ is then measured on the matrix, and a vector
 * that falls short is refined by a Lanczos run that starts from it.
 */
public final class LargestTriplets {
  /** The fraction of the limit that a measured residual may take. The rest is for its rounding. */
  private static final double ACCEPTED_FRACTION = 0.75;

  /** A residual of more than this many limits does not come from the rounding of the restarts. */
  private static final double ROUNDING_AT_MOST = 16;

  /**
   * Nor does one of this fraction of the largest value come from rounding, even to single
   * precision.
   */
  private static final double NOISE_AT_MOST = 1e-3;

  private static final int WIDTH = Operator.WIDTH;

  private final Operator operator;
  private final TallOperator a;
  private final Options options;
  private final Execution execution;
  private final RestartedLanczos search;
  private final double limit;

  /** How many triplets have been found. */
  private int k;

  /**
   * Prepares a search.
   *
   * @param budget the work in all, in the units of {@link CostModel}, after which it gives up
   */
  public LargestTriplets(Operator operator, Options options, double budget) {
    this.operator = operator;
    execution = DenseRequest.execution(options);
    a = new TallOperator(operator, execution.team());
    Options small = Options.defaults().withThreads(options.threads()).withMethod(options.method());
    this.options = ofProjected(options);
    search = new RestartedLanczos(a, small, execution, budget);
    double promised = Math.max(options.tolerance(), Rounding.promised(a.columns) * EPSILON);
    double noise = a.isAccurate() || a.columns == 0 ? 0 : a.noise();
    if (noise > NOISE_AT_MOST) {
      throw mismatch();
    }
    limit = noise > promised ? ROUNDING_AT_MOST * noise : promised;
  }

  /** Returns those of a caller's options that apply to a projected matrix. */
  public static Options ofProjected(Options options) {
    return Options.defaults()
        .withThreads(options.threads())
        .withMethod(options.method())
        .withShift(options.shift())
        .withTrace(options.trace());
  }

  /** Decomposes A·V, as accurately as a matrix A of this order needs it. */
  public static Triplets decomposeProjected(View projected, int order, Options options) {
    // A quarter of the order leaves it about half of the limit.
    return Decomposer.decompose(
        projected, DenseRequest.ofVectors(options, true), Math.max(projected.columns(), order / 4));
  }

  /** Returns the k largest values with both vectors, by a search of its own. */
  public static Triplets find(Operator operator, int k, Options options, double budget) {
    return new LargestTriplets(operator, options, budget).find(k, 0);
  }

  /**
   * Returns so many largest values with both vectors. Those of an earlier call stay locked.
   *
   * @param floor unless it is 0, values that do not exceed it are left out
   * @throws NoConvergence if the budget, or the limit on Lanczos steps, is exceeded
   */
  public Triplets find(int count, double floor) {
    execution.team().series(() -> k = search.find(Math.min(count, a.columns), floor, limit));
    return restored(checked());
  }

  /**
   * Returns the decomposition of A·V, with V rotated to match, once all residuals are in the limit.
   */
  private Triplets checked() {
    for (int round = 0; ; round++) {
      Triplets small = project();
      double[] residuals = residuals(small);
      int worst = k == 0 ? 0 : Argsort.descending(residuals)[0];
      if (k == 0 || residuals[worst] <= ACCEPTED_FRACTION * limit * small.values()[0]) {
        return small;
      }
      double relativeResidual = residuals[worst] / small.values()[0];
      if (!a.isAccurate() && relativeResidual > Math.max(NOISE_AT_MOST, ROUNDING_AT_MOST * limit)) {
        throw mismatch();
      }
      // An operator's own errors, which add to those of the result, cannot be polished away.
      if (!a.isAccurate() && (round == k || relativeResidual > ROUNDING_AT_MOST * limit)) {
        return small;
      }
      if (round == 2 * k + 2) {
        throw new NoConvergence(
            a.products(),
            relativeResidual,
            Math.pow(10, Math.ceil(Math.log10(2 * relativeResidual))));
      }
      search.polish(small.values(), worst, limit / 4);
    }
  }

  private static IllegalArgumentException mismatch() {
    return new IllegalArgumentException(
        "the operator's two products are not those of one matrix and its transpose");
  }

  private Triplets project() {
    LanczosBasis basis = search.basis;
    for (int first = 0; first < k; first += WIDTH) {
      basis.orthonormalize(first, first, Math.min(WIDTH, k - first));
    }
    Triplets small =
        decomposeProjected(Views.transposed(a.multiplyAll(false, shortSide())), a.columns, options);
    if (k > 0) {
      basis.rotate(0, Objects.requireNonNull(small.v()), k);
    }
    return small;
  }

  private double[] residuals(Triplets small) {
    View images = a.multiplyAll(true, Views.of(Objects.requireNonNull(small.u())));
    double[] residuals = new double[k];
    double[] residual = new double[a.columns];
    for (int c = 0; c < k; c++) {
      images.copy(c, 0, a.columns, residual, 0);
      Rows.addMultiple(residual, -small.values()[c], search.basis.vector(c), 0, a.columns);
      residuals[c] = Norms.of(residual, 0, a.columns);
    }
    return residuals;
  }

  private View shortSide() {
    double[][] vectors = new double[k][];
    Arrays.setAll(vectors, search.basis::vector);
    return Views.ofColumns(vectors, k, 0, a.columns);
  }

  /** Undoes the transposition and the scale of the operator. */
  private Triplets restored(Triplets small) {
    DMatrixRMaj shortSide = new DMatrixRMaj(a.columns, k);
    for (int c = 0; c < k; c++) {
      double[] x = search.basis.vector(c);
      for (int i = 0; i < a.columns; i++) {
        shortSide.unsafe_set(i, c, x[i]);
      }
    }
    DMatrixRMaj longSide = Objects.requireNonNull(small.u());
    DMatrixRMaj u = a.isTransposed ? shortSide : longSide;
    DMatrixRMaj v = a.isTransposed ? longSide : shortSide;
    SignConvention.fix(u, v, 0, a.columns, small::values);
    Spectrum spectrum =
        a.scale().exponent() == 0 || k == 0
            ? small.spectrum()
            : Objects.requireNonNull(small.form()).map(a.scale()::restore).solve(options);
    search.finish();
    return new Triplets(
            operator.rows, operator.columns, spectrum.values(), u, v, spectrum, null, small.steps())
        .after(List.of("block Lanczos", "Rayleigh–Ritz"));
  }
}
