package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Corrects a solution by dx = (RᵀR)⁻¹·Aᵀ·(b − A·x). As R comes from a QR, each step shrinks
 * ‖A·error‖ by about κ·ε, with no need for Q. Errors in x and in the residual count κ times, so
 * those are held in two doubles. Errors in the product with Aᵀ count κ² times, so that is summed in
 * three.
 */
final class Refinement {
  /** A correction below this share of a coefficient no longer changes its rounding. */
  private static final double SETTLED = 0x1p-64;

  /**
   * A coefficient below this share of the largest is only noise, unless the steps leave it alone.
   */
  private static final double FLOOR = 0x1p-80;

  private static final int MOST_STEPS = 40;

  private final View rows;
  private final int[] basis;
  private final double[] norms;
  private final Triangular factor;
  private final double[] row;
  private final double[] high;
  private final double[] low;
  private final double[][] sums;

  /**
   * Prepares for fits by some columns.
   *
   * @param norms the length of each column of the rows
   * @param factor the R of the columns of the basis, at the length 1
   */
  Refinement(View rows, int[] basis, double[] norms, Triangular factor) {
    this.rows = rows;
    this.basis = basis;
    this.norms = norms;
    this.factor = factor;
    row = new double[rows.columns()];
    high = new double[basis.length];
    low = new double[basis.length];
    sums = new double[3][basis.length];
  }

  /** Returns the fit to another column, given a rough one. */
  Solution of(int target, double[] rough) {
    System.arraycopy(rough, 0, high, 0, high.length);
    Arrays.fill(low, 0);
    double[] step = new double[high.length];
    double before = Double.POSITIVE_INFINITY;
    double residual = pass(target);
    for (int count = 0; count < MOST_STEPS; count++) {
      Arrays.setAll(step, k -> ((sums[0][k] + sums[1][k]) + sums[2][k]) / norms[basis[k]]);
      factor.solveTransposed(step);
      double size = Norms.of(step, 0, step.length);
      factor.solve(step);
      if (!(size < before)) {
        break;
      }
      before = size;
      if (add(step)) {
        break;
      }
      residual = pass(target);
    }
    double floor = FLOOR * largest();
    Wide[] x = new Wide[high.length];
    Arrays.setAll(
        x,
        k ->
            size(k) <= Math.min(floor, 4 * Math.abs(step[k]))
                ? Wide.ZERO
                : Wide.of(high[k], low[k]));
    return new Solution(x, residual);
  }

  /** Takes a step, and returns whether it was too small to matter. */
  private boolean add(double[] step) {
    double floor = FLOOR * largest();
    boolean settled = true;
    for (int k = 0; k < step.length; k++) {
      Wide sum = Wide.of(high[k], low[k]).plus(Wide.of(step[k] / norms[basis[k]]));
      high[k] = sum.toDouble();
      low[k] = sum.lowPart();
      settled &= Math.abs(step[k]) <= SETTLED * Math.max(floor, size(k));
    }
    return settled;
  }

  private double size(int k) {
    return Math.abs(high[k]) * norms[basis[k]];
  }

  private double largest() {
    return IntStream.range(0, high.length).mapToDouble(this::size).max().orElse(0);
  }

  /** Sums Aᵀ·r for the residual r, and returns its norm. */
  private double pass(int target) {
    for (double[] part : sums) {
      Arrays.fill(part, 0);
    }
    double[] residuals = new double[rows.rows()];
    for (int i = 0; i < residuals.length; i++) {
      Checks.stopIfInterrupted();
      rows.copy(i, 0, row.length, row, 0);
      double sum = row[target];
      double rest = 0;
      for (int k = 0; k < basis.length; k++) {
        double entry = -row[basis[k]];
        double product = entry * high[k];
        double next = sum + product;
        rest +=
            (Exact.sumError(sum, product, next) + Platform.excess(entry, high[k], product))
                + entry * low[k];
        sum = next;
      }
      residuals[i] = sum + rest;
      accumulate(residuals[i], Exact.sumError(sum, rest, residuals[i]));
    }
    return Norms.of(residuals, 0, residuals.length);
  }

  private void accumulate(double r, double rLow) {
    for (int k = 0; k < basis.length; k++) {
      double entry = row[basis[k]];
      double large = entry * r;
      double excess = Platform.excess(entry, r, large);
      double small = entry * rLow;
      double first = sums[0][k] + large;
      double carry = Exact.sumError(sums[0][k], large, first);
      double pair = excess + small;
      double term = pair + carry;
      double second = sums[1][k] + term;
      sums[2][k] +=
          Exact.sumError(sums[1][k], term, second)
              + Exact.sumError(pair, carry, term)
              + Exact.sumError(excess, small, pair)
              + Platform.excess(entry, rLow, small);
      sums[0][k] = first;
      sums[1][k] = second;
    }
  }
}
