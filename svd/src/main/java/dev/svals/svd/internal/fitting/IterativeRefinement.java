package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Platform;
import dev.svals.svd.internal.inverse.Refiner;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Iterative refinement by the corrected seminormal equations (Björck): x gains (RᵀR)⁻¹·(AᵀW·r −
 * λ·x), with r = b − A·x. As R comes from a QR, each step shrinks ‖A·error‖ by about κ·ε, with no
 * need for Q. Errors in x and r count κ times, so those are held in two doubles. Errors in the
 * product with Aᵀ count κ² times, so that is summed in three.
 */
final class IterativeRefinement implements Refiner {
  /** A correction below this share of a coefficient no longer changes its rounding. */
  private static final double SETTLED = 0x1p-64;

  /** A coefficient below this share of the largest is zero, unless the steps leave it alone. */
  private static final double FLOOR = 0x1p-80;

  private static final int MOST_STEPS = 40;

  private final ScaledRows data;
  private final @Nullable Means means;
  private final Wide ridge;
  private final ReducedSystem reduced;
  private final Wide[] norms;

  /** A row of the data, and after it its entry in the column of the intercept. */
  private final double[] row;

  /** Refines on the data of a reduced system. The norms of its columns include the ridge. */
  IterativeRefinement(
      ScaledRows data, @Nullable Means means, double ridge, ReducedSystem reduced, Wide[] norms) {
    this.data = data;
    this.means = means;
    this.ridge = Wide.of(ridge);
    this.reduced = reduced;
    this.norms = norms;
    row = new double[data.columns() + 1];
  }

  @Override
  public Wide[] refine(
      int target, int[] columns, double[] approximate, SeminormalEquations equations) {
    Wide[] z = Arrays.stream(approximate).mapToObj(Wide::of).toArray(Wide[]::new);
    Wide[] previous = z;
    double[] step = new double[z.length];
    double before = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS && z.length > 0; count++) {
      step = gradient(target, columns, z);
      double size = equations.solveSeminormal(step);
      if (!(size < before)) {
        // The last step was no gain.
        z = previous;
        break;
      }
      previous = z.clone();
      if (add(z, step)) {
        break;
      }
      before = size;
    }
    double floor = FLOOR * largest(z);
    for (int k = 0; k < z.length; k++) {
      if (Math.abs(z[k].toDouble()) <= Math.min(floor, 4 * Math.abs(step[k]))) {
        z[k] = Wide.ZERO;
      }
    }
    return z;
  }

  /** Takes a step, and returns whether it was too small to matter. */
  private static boolean add(Wide[] z, double[] step) {
    double floor = FLOOR * largest(z);
    boolean settled = true;
    for (int k = 0; k < z.length; k++) {
      z[k] = z[k].plus(Wide.of(step[k]));
      settled &= Math.abs(step[k]) <= SETTLED * Math.max(floor, Math.abs(z[k].toDouble()));
    }
    return settled;
  }

  private static double largest(Wide[] z) {
    return Stream.of(z).mapToDouble(entry -> Math.abs(entry.toDouble())).max().orElse(0);
  }

  /** Returns AᵀW·r − λ·x for the centred columns, scaled as the reduced system is. */
  private double[] gradient(int target, int[] columns, Wide[] z) {
    int count = z.length;
    Wide[] x = new Wide[count];
    Arrays.setAll(x, k -> z[k].times(norms[target]).over(norms[columns[k]]));
    int[] places = Arrays.copyOf(columns, count + 1);
    places[count] = data.columns();
    Wide intercept = mean(target);
    double[] high = new double[count + 1];
    double[] low = new double[count + 1];
    for (int k = 0; k < count; k++) {
      intercept = intercept.minus(mean(columns[k]).times(x[k]));
      Wide scaled = x[k].scaled((long) data.units[columns[k]] - data.units[target]);
      high[k] = scaled.toDouble();
      low[k] = scaled.lowPart();
    }
    high[count] = intercept.scaled(-data.units[target]).toDouble();
    low[count] = intercept.scaled(-data.units[target]).lowPart();
    double[][] sums = productWithResidual(target, places, high, low);
    long unit = data.weightedUnit(target);
    Wide ofOnes = total(sums, count).scaled(unit + data.weights.exponent);
    double[] gradient = new double[count];
    for (int k = 0; k < count; k++) {
      int j = columns[k];
      Wide uncentred = total(sums, k).scaled(unit + data.weightedUnit(j));
      // For a constant column, the difference would be nothing but its rounding error.
      Wide product = reduced.isZero(j) ? Wide.ZERO : uncentred.minus(mean(j).times(ofOnes));
      gradient[k] = product.minus(ridge.times(x[k])).over(norms[j].times(norms[target])).toDouble();
    }
    return gradient;
  }

  private Wide mean(int column) {
    return means == null ? Wide.ZERO : means.values()[column];
  }

  private static Wide total(double[][] sums, int k) {
    return Wide.of(sums[0][k], sums[1][k]).plus(Wide.of(sums[2][k]));
  }

  /** Returns the three parts of AᵀW·r for some places of a row, with x in two parts. */
  private double[][] productWithResidual(int target, int[] places, double[] high, double[] low) {
    double[][] sums = new double[3][places.length];
    for (int i = 0; i < data.rows(); i++) {
      Checks.stopIfInterrupted();
      data.copy(i, 0, data.columns(), row, 0);
      row[data.columns()] = data.weights.factor(i);
      double sum = row[target];
      double rest = 0;
      for (int k = 0; k < places.length; k++) {
        double entry = -row[places[k]];
        double product = entry * high[k];
        double next = sum + product;
        rest +=
            (Exact.sumError(sum, product, next) + Platform.excess(entry, high[k], product))
                + entry * low[k];
        sum = next;
      }
      double r = sum + rest;
      double weight = data.weights.mantissa(i);
      double weighted = weight * r;
      double error = Platform.excess(weight, r, weighted) + weight * Exact.sumError(sum, rest, r);
      accumulate(sums, places, weighted, error);
    }
    return sums;
  }

  private void accumulate(double[][] sums, int[] places, double r, double rLow) {
    for (int k = 0; k < places.length; k++) {
      double entry = row[places[k]];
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
