package dev.svals.svd.internal.fitting;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Rank;
import dev.svals.solver.Options;
import dev.svals.solver.Spectrum;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.lanczos.NoConvergence;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.DenseOperator;
import dev.svals.sparse.internal.matrices.Operator;
import dev.svals.svd.internal.inverse.Triangular;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The numerical rank and the condition number of a design whose columns have the length 1.
 *
 * @param method how the singular values were found
 */
record Conditioning(int rank, double number, List<String> method) {
  /** Lanczos finds σ_max and σ_min to about half this share of themselves. */
  private static final double TOLERANCE = 0.08;

  /** Returns the share of σ_max up to which a value counts as zero: twice its error limit. */
  static double rankTolerance(int order) {
    return 2 * Rounding.promised(order) * EPSILON;
  }

  /** Estimates both by Lanczos on R and R⁻¹ as far as the plan trusts that, or finds all values. */
  static Conditioning of(ReducedSystem system, FitPlanner.Plan plan, Options options) {
    double limit = plan.trustedEstimate();
    if (limit > 0 && system.isTriangular()) {
      double number = estimate(system, limit, options);
      if (number <= limit) {
        return new Conditioning(system.unknowns, number, List.of("Lanczos condition estimate"));
      }
    }
    Spectrum spectrum =
        Bidiagonalizer.reduce(system.design(), DenseRequest.ofValues(options)).solve(options);
    double[] values = spectrum.values();
    int order = values.length;
    return new Conditioning(
        Rank.of(values, rankTolerance(order)),
        order == 0
            ? 1
            : values[order - 1] == 0 ? Double.POSITIVE_INFINITY : values[0] / values[order - 1],
        spectrum.route().steps());
  }

  /** Returns the estimate, or infinity if there is none. */
  private static double estimate(ReducedSystem system, double limit, Options options) {
    Triangular inverse = system.triangle();
    // One solution of moderate size shows that the Lanczos steps will not overflow.
    double[] x = inverse.solve(new SplittableRandom(1).doubles(inverse.rank(), -1, 1).toArray());
    try {
      return Rows.largest(x, 0, x.length) < limit
          ? largest(inverse, options) * largest(new DenseOperator(system.design()), options)
          : Double.POSITIVE_INFINITY;
    } catch (NoConvergence slow) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static double largest(Operator operator, Options options) {
    double budget = CostModel.ofReduction(operator.rows, operator.columns);
    return LargestTriplets.find(operator, 1, options.withTolerance(TOLERANCE), budget).values()[0];
  }
}
