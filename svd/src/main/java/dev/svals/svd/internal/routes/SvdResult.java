package dev.svals.svd.internal.routes;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.Decomposition;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.driver.Rank;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.solver.Options;
import dev.svals.solver.Route;
import dev.svals.solver.Selection;
import dev.svals.solver.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.jspecify.annotations.Nullable;

/** The values that were found, among those of the whole matrix, and what follows from them. */
public class SvdResult {
  private final Problem problem;
  private final Triplets triplets;

  /** The Frobenius norm, where no bidiagonal form tells it. */
  private final @Nullable Supplier<Wide> norm;

  SvdResult(Problem problem, Triplets triplets, @Nullable Supplier<Wide> norm) {
    this.problem = problem;
    this.triplets = triplets;
    this.norm = norm;
  }

  /** Returns the same real result as that of a problem, with some steps in front of its route. */
  SvdResult of(Problem whole, List<String> earlier) {
    return new SvdResult(whole, triplets.after(earlier), norm);
  }

  Triplets triplets() {
    return triplets;
  }

  /** Returns the rows of V that belong to {@link Problem#keptColumns}. It is not a copy. */
  public DMatrixRMaj keptRight() {
    return Objects.requireNonNull(triplets.v());
  }

  /** Returns how many values reach the request's share, or one more than were found. */
  public int countForShare() {
    if (!problem.request.hasShare()) {
      return values().length;
    }
    // Shares that add up to the wanted one but for rounding do reach it.
    int order = (int) Math.min(problem.rows(), problem.columns());
    double enough = problem.request.share() - 2 * Rounding.promised(order) * Rounding.EPSILON;
    int falling = (int) Arrays.stream(cumulativeShares()).filter(sum -> sum < enough).count();
    return largest() == 0 ? 1 : falling + 1;
  }

  /** Returns the methods that ran, for the vectors too. */
  public Route route() {
    return Route.of(triplets.steps());
  }

  /** Returns the values, descending. It is not a copy. */
  public double[] values() {
    return triplets.values();
  }

  /** Returns the values with their bounds, their position among all, and the solver's work. */
  public Spectrum spectrum() {
    return triplets.spectrum();
  }

  /** Returns the values with the vectors that were wanted. */
  public Decomposition decomposition() {
    return decomposition(problem.request.wantsLeft(), problem.request.sides() != Sides.LEFT);
  }

  private Decomposition decomposition(boolean left, boolean right) {
    Options options = problem.request.options();
    DMatrixRMaj u = left ? triplets.u() : null;
    DMatrixRMaj v = right ? triplets.v() : null;
    return triplets.routed(
        Decomposition.of(
            problem.rows(),
            problem.columns(),
            values(),
            u == null ? null : problem.expand(u, true),
            v == null ? null : problem.expand(v, false),
            spectrum().valuesAbove() == 0 ? options.withSelection(Selection.all()) : options));
  }

  /** Returns the largest of all values, which need not be among those selected. */
  public double largest() {
    return spectrum().valuesAbove() == 0 && values().length > 0 ? values()[0] : largestValues(1)[0];
  }

  /** Returns the fraction of σ_max up to which a value is noise, in numbers with this ε. */
  public double usualRankTolerance(double epsilon) {
    return Rank.usualTolerance(problem.rows(), problem.columns(), epsilon);
  }

  /** Returns the rank at a tolerance, given that all values were selected. */
  public int rank(double tolerance) {
    return Rank.of(values(), tolerance);
  }

  /** Returns U, real or complex. */
  public Matrix left() {
    return decomposition(true, false).u();
  }

  /** Returns V. */
  public Matrix right() {
    return decomposition(false, true).v();
  }

  /** Returns U·Σ. */
  public Matrix scores() {
    DMatrixRMaj scores = decomposition(true, false).u().copy();
    double[] values = values();
    Arrays.setAll(scores.data, k -> scores.data[k] * values[k % values.length] + 0.0);
    return scores;
  }

  /** Returns a basis of the null space at a rank tolerance, unless it would not fit. */
  public Matrix nullSpace(double tolerance) {
    new MemoryEstimate(problem.request)
        .requireForNullSpace(problem.columns(), rank(tolerance), false);
    return decomposition().withRankTolerance(tolerance).nullSpace();
  }

  /** Returns each σ² as a fraction of ‖A‖_F². */
  public double[] shares() {
    return sharesOf(values());
  }

  /** Returns their running sums, which take in the larger values that were not selected. */
  public double[] cumulativeShares() {
    int above = spectrum().valuesAbove();
    double[] shares = shares();
    double[] cumulative = new double[shares.length];
    Wide sum = Wide.of(Arrays.stream(sharesOf(largestValues(above))).sum());
    for (int i = 0; i < shares.length; i++) {
      sum = sum.plus(Wide.of(shares[i]));
      cumulative[i] = Math.min(1, sum.toDouble());
    }
    if (shares.length > 0
        && largest() > 0
        && above + shares.length == Math.min(problem.rows(), problem.columns())) {
      cumulative[shares.length - 1] = 1;
    }
    return cumulative;
  }

  private double[] sharesOf(double[] values) {
    double largest = values.length == 0 ? 0 : largest();
    if (largest == 0) {
      return new double[values.length];
    }
    double relativeNorm = squaredNorm().over(Wide.squareOf(largest)).sqrt();
    return Arrays.stream(values)
        .map(value -> Math.min(1, Math.pow(value / largest / relativeNorm, 2)))
        .toArray();
  }

  private Wide squaredNorm() {
    return norm != null
        ? norm.get().squared()
        : Objects.requireNonNull(triplets.form()).squaredNorm();
  }

  private double[] largestValues(int count) {
    if (count == 0) {
      return new double[0];
    }
    Options options = Options.defaults().withSelection(Selection.largest(count));
    return Objects.requireNonNull(triplets.form()).solve(options).values();
  }
}
