package dev.svals.svd.internal.fitting;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Rank;
import dev.svals.dense.internal.matrix.View;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.lanczos.NoConvergence;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.sparse.internal.matrices.DenseOperator;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.SplittableRandom;

/**
 * The rank of a design whose columns have the length 1, and the condition number that it is judged
 * by.
 */
record Conditioning(int rank, double number) {
  /**
   * From this order on, the two ends of the spectrum come quicker than all of it (the "fits"
   * benchmark).
   */
  private static final int LEAST_FOR_STEPS = 400;

  /**
   * The ends are found to about half this share of themselves, and trusted up to this condition
   * number.
   */
  private static final double TOLERANCE = 0.08;

  private static final double CLEARLY_FULL = 1e10;

  /** Returns the share of σ_max up to which a value is noise: twice the limit of its error. */
  static double noise(int order) {
    return 2 * Rounding.promised(order) * EPSILON;
  }

  /** Judges a matrix by all its values. */
  static Conditioning of(View matrix, Options options) {
    double[] values =
        Bidiagonalizer.reduce(matrix, DenseRequest.ofValues(options)).solve(options).values();
    int order = values.length;
    return new Conditioning(
        Rank.of(values, noise(order)),
        order == 0
            ? 1
            : values[order - 1] == 0 ? Double.POSITIVE_INFINITY : values[0] / values[order - 1]);
  }

  /** Judges a triangle: by the largest values of it and of its inverse, if they leave no doubt. */
  static Conditioning of(View triangle, Triangular inverse, Options options) {
    int order = triangle.rows();
    if (order >= LEAST_FOR_STEPS && isTame(inverse)) {

      try {
        double number = largest(inverse, options) * largest(new DenseOperator(triangle), options);
        if (number <= CLEARLY_FULL) {
          return new Conditioning(order, number);
        }
      } catch (NoConvergence slow) {
        return of(triangle, options);
      }
    }
    return of(triangle, options);
  }

  /** One solution that does not explode shows that the steps will not overflow. */
  private static boolean isTame(Triangular inverse) {
    double[] x = new SplittableRandom(1).doubles(inverse.rows, -1, 1).toArray();
    inverse.solve(x);
    return Rows.largest(x, 0, x.length) < CLEARLY_FULL;
  }

  private static double largest(Operator operator, Options options) {
    double budget = CostModel.ofReduction(operator.rows, operator.columns);
    return LargestTriplets.find(operator, 1, options.withTolerance(TOLERANCE), budget).values()[0];
  }
}
