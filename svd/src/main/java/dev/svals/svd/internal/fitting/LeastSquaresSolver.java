package dev.svals.svd.internal.fitting;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.solver.Options;
import dev.svals.svd.internal.inverse.GeneralizedInverse;
import dev.svals.svd.internal.inverse.MinimumNormSolver;
import dev.svals.svd.internal.inverse.Refiner;
import dev.svals.svd.internal.inverse.TruncatedSvd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a reduced system of any shape and rank.
 *
 * <p>With full rank there is one solution, by back-substitution (LAPACK's dgels). Otherwise there
 * are many, which rounding does not treat alike: the shortest in the caller's units may load large
 * columns with terms that cancel. So each is scored by what its residual can be trusted to be, ‖A·x
 * − b‖ + ε·Σ‖a_j‖|x_j| for the rounded x, and the shortest gives way to that of the truncated SVD
 * if it scores worse, unless the rows are at hand and show that its rounding errors cancel.
 * Likewise, a solution whose intercept is too large to be rounded gives way to that of a truncated
 * SVD in which each column is scaled by its norm before centring.
 *
 * <p>A solution whose residual is mostly rounding error is refined, whatever the plan says.
 */
final class LeastSquaresSolver {
  /** That of the data, without a ridge. */
  final Conditioning conditioning;

  /**
   * The data that the inverses stand for. A ridge would take the rounding errors of dependent
   * columns for small singular values, and fit them, so it sees only what is above the rank
   * tolerance.
   */
  final ReducedSystem truncated;

  /** The system of the data, and the one that is solved, which has the rows of a primal ridge. */
  private final ReducedSystem data;

  private final ReducedSystem system;
  private final boolean primalRidge;
  private final boolean dualRidge;
  private final @Nullable Means means;
  private final ScaledRows rows;
  private final double ridge;
  private final Refiner refiner;
  private final FitPlanner.Plan plan;
  private final Options options;
  private final Set<String> steps;

  /** In the order of preference. */
  private final List<GeneralizedInverse> inverses = new ArrayList<>();

  private @Nullable TruncatedSvd uncentred;

  /**
   * Factors a system.
   *
   * @param rows the original rows, or the centred ones that a stream has stored for them
   * @param steps receives the name of each method that runs
   */
  LeastSquaresSolver(
      ReducedSystem data,
      @Nullable Means means,
      ScaledRows rows,
      Model model,
      FitPlanner.Plan plan,
      Set<String> steps) {
    this.data = data;
    this.means = means;
    this.rows = rows;
    this.plan = plan;
    ridge = model.ridge();
    this.steps = steps;
    options = model.solver().withRefinement(false);
    conditioning = Conditioning.of(data, plan, options);
    steps.addAll(conditioning.method());
    truncated =
        ridge > 0 && conditioning.rank() < data.height && conditioning.rank() > 0
            ? data.projected(truncatedSvd(data, j -> 1, conditioning.rank(), 0))
            : data;
    GeneralizedInverse dual = plan.ridge() == FitPlanner.Ridge.DUAL ? dual() : null;
    dualRidge = dual != null;
    primalRidge = dual == null && ridge > 0;
    system = primalRidge ? truncated.withRidge(ridge) : truncated;
    refiner =
        new IterativeRefinement(rows, plan.inMemory() ? means : null, ridge, data, system.norms);
    if (dual != null) {
      steps.add("dual ridge");
      inverses.add(dual);
    } else if (ridge == 0) {
      factor(conditioning.rank());
    } else {
      steps.add("ridge by Givens rotations");
      factor(Conditioning.of(system, plan, options).rank());
    }
  }

  /**
   * Returns the solution for a right side.
   *
   * @throws ArithmeticException if it overflows
   */
  Solution solve(int side) {
    int target = system.unknowns + side;
    Solution best = choose(target, plan.refined());
    if (!plan.refined() && !dualRidge && Double.isFinite(best.interceptError())) {
      double[] z = system.scaled(best.x(), target);
      double error = roundingError(z);
      // The residual is not worked out if the error is negligible even beside none.
      if (FitPlanner.isLimitedByRounding(0, error)
          && FitPlanner.isLimitedByRounding(system.residual(z, target), error)) {
        best = choose(target, true);
      }
    }
    if (!Double.isFinite(best.interceptError())) {
      throw new ArithmeticException("the result overflows: it exceeds the largest double, 1.8e308");
    }
    return best;
  }

  /** Returns whether the rows of a ridge have been rotated into the system. */
  boolean isPrimalRidge() {
    return primalRidge;
  }

  /** Returns the norm of a solution's residual as far as the reduced system knows it. */
  Wide residual(Solution solution, int side) {
    int target = data.unknowns + side;
    double centred = data.residual(data.scaled(solution.x(), target), target);
    return Wide.of(StrictMath.hypot(centred, solution.interceptError())).times(data.norms[target]);
  }

  private Solution choose(int target, boolean refined) {
    Solution best = solve(inverses.get(0), target, refined);
    for (GeneralizedInverse other : inverses.subList(1, inverses.size())) {
      best = better(best, solve(other, target, refined), target);
    }
    if (means != null
        && !dualRidge
        && !FitPlanner.keepsPreferred(score(best, target), scoreOfX(best.x(), target))) {
      TruncatedSvd coarser = uncentred(means);
      if (coarser.rank() < system.unknowns) {
        best = better(best, solve(coarser, target, refined), target);
      }
    }
    return best;
  }

  private void factor(int rank) {
    int n = system.unknowns;
    if (rank == n) {
      steps.add("back-substitution");
      inverses.add(system.triangle());
      return;
    }
    Wide[] norms = Arrays.copyOf(system.norms, n);
    LongSummaryStatistics exponents =
        IntStream.range(0, n)
            .filter(j -> !system.isZero(j))
            .mapToLong(j -> norms[j].exponent())
            .summaryStatistics();
    boolean equilibrated =
        rank > 0 && exponents.getMax() - exponents.getMin() >= plan.equilibratedFrom();
    // A ridge gives each zero column a singular value of its own, which is left out.
    int kept = rank - (primalRidge ? n - (int) exponents.getCount() : 0);
    TruncatedSvd svd =
        truncatedSvd(
            system,
            j -> equilibrated ? 1 : norms[j].scaled(-exponents.getMax()).toDouble(),
            kept,
            0);
    // Without equilibration, the truncated SVD's solution is the shortest already.
    if (equilibrated) {
      steps.add("minimum norm by pivoted QR");
      double noise = Conditioning.rankTolerance(system.height);
      Refiner exact = plan.refined() ? refiner : null;
      Stream.ofNullable(MinimumNormSolver.of(system.design(), svd, norms, noise, exact, team()))
          .forEach(inverses::add);
    }
    inverses.add(svd);
  }

  /**
   * Returns the solver of [A √λ·I]·y = b, whose minimum-norm solution starts with the ridge's x.
   */
  private @Nullable GeneralizedInverse dual() {
    int n = data.unknowns;
    int height = truncated.height;
    double[][] columns = new double[n + height][height];
    Wide[] norms = Arrays.copyOf(data.norms, columns.length);
    for (int j = 0; j < n; j++) {
      System.arraycopy(truncated.column(j), 0, columns[j], 0, height);
    }
    for (int i = 0; i < height; i++) {
      columns[n + i][i] = 1;
      norms[n + i] = Wide.of(ridge).root();
    }
    double noise = Conditioning.rankTolerance(data.height);
    return MinimumNormSolver.ofFullRowRank(columns, norms, noise, team());
  }

  /** Returns the truncated SVD of the columns over the norms that they had before centring. */
  private TruncatedSvd uncentred(Means centre) {
    if (uncentred == null) {
      Wide[] norms = system.norms;
      IntToDoubleFunction share =
          j -> 1 / StrictMath.hypot(1, centre.normOf(centre.values()[j]).over(norms[j]).toDouble());
      uncentred =
          truncatedSvd(system, share, system.height, Conditioning.rankTolerance(system.height));
    }
    return uncentred;
  }

  private TruncatedSvd truncatedSvd(
      ReducedSystem of, IntToDoubleFunction scale, int most, double cutoff) {
    steps.add("truncated SVD");
    double[] scales = new double[of.unknowns];
    Arrays.setAll(scales, j -> of.isZero(j) ? 0 : scale.applyAsDouble(j));
    return new TruncatedSvd(of.design(), scales, most, cutoff, options);
  }

  private Solution solve(GeneralizedInverse inverse, int target, boolean refined) {
    Checks.stopIfInterrupted();
    if (refined) {
      steps.add("iterative refinement");
    }
    double[] c = system.column(target);
    Wide[] z =
        !refined
            ? Arrays.stream(inverse.solve(c)).mapToObj(Wide::of).toArray(Wide[]::new)
            : inverse.solve(c, target, refiner);
    Wide[] exact = new Wide[system.unknowns];
    Arrays.setAll(exact, j -> z[j].times(system.norms[target]).over(system.norms[j]));
    double[] x = Stream.of(exact).mapToDouble(Wide::toDouble).toArray();
    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
      return new Solution(x, 0, Double.POSITIVE_INFINITY, inverse);
    }
    if (means == null) {
      return new Solution(x, 0, 0, inverse);
    }
    // The intercept makes up for the rounding of x, unless that is lost in the rounding of b.
    Wide best = means.intercept(Arrays.stream(x).mapToObj(Wide::of).toArray(Wide[]::new), target);
    double intercept = means.intercept(exact, target).toDouble();
    if (error(means, intercept, best, target) > 4 * EPSILON) {
      intercept = best.toDouble();
    }
    // Adding 0 makes a zero positive.
    return new Solution(x, intercept + 0.0, error(means, intercept, best, target), inverse);
  }

  private double error(Means centre, double intercept, Wide best, int target) {
    return Double.isFinite(intercept)
        ? centre.normOf(best.minus(Wide.of(intercept))).over(system.norms[target]).toDouble()
        : Double.POSITIVE_INFINITY;
  }

  private Solution better(Solution preferred, Solution other, int target) {
    double bound = score(preferred, target);
    boolean kept =
        FitPlanner.keepsPreferred(bound, score(other, target))
            || (plan.inMemory()
                && Double.isFinite(bound)
                && FitPlanner.keepsPreferred(measure(preferred, target), measure(other, target)));
    return kept ? preferred : other;
  }

  /** Returns the residual on the rows, with the ridge's penalty, over ‖b‖. */
  private double measure(Solution solution, int target) {
    Wide residual = Residuals.norms(rows, target, List.of(solution), team())[0];
    Wide length = Norms.wide(solution.x(), 0, system.unknowns);
    Wide squares = residual.squared().plus(length.squared().times(Wide.of(ridge)));
    return squares.root().over(system.norms[target]).toDouble();
  }

  /** Returns the trusted residual over ‖b‖. The intercept's error is orthogonal to the rest. */
  private double score(Solution solution, int target) {
    return StrictMath.hypot(scoreOfX(solution.x(), target), solution.interceptError());
  }

  private double scoreOfX(double[] x, int target) {
    if (!Arrays.stream(x).allMatch(Double::isFinite)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] z = system.scaled(x, target);
    return system.residual(z, target) + roundingError(z);
  }

  /** Returns ε·Σ‖a_j‖|x_j| over ‖b‖. */
  private static double roundingError(double[] z) {
    return EPSILON * Arrays.stream(z).map(Math::abs).sum();
  }

  private ThreadTeam team() {
    return new ThreadTeam(options.threads());
  }
}
