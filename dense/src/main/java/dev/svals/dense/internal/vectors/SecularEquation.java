package dev.svals.dense.internal.vectors;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Solves the secular equation (DLASD4, DLASD3) for the SVD of the arrow matrix whose first row is
 * z, and whose diagonal is d with d₀ = 0. The squares of the values are the roots of 1 + Σ
 * z_j²/(d_j² − σ²).
 *
 * <p>Each root is held as its distance from the nearer pole, so every d_j² − σ_i² is right to a few
 * ε. And z is replaced by the one for which the computed roots are exact, so the vectors are
 * orthogonal however close the values are (Gu and Eisenstat).
 */
final class SecularEquation {

  /** After this many iterations, every other one bisects the bracket. */
  private static final int TRUSTED_STEPS = 12;

  /** Threads take this many roots at a time. */
  private static final int ROOTS_PER_TASK = 64;

  /** Rising, distinct, and scaled to about 1 like z, of which none is zero. */
  private final double[] d;

  private final double[] z;

  /** σ_i² = origin[i]² + offset[i]. */
  private final double[] origin;

  private final double[] offset;

  /** One over the norm of each vector as the formulas give it. */
  private final double[] leftFactor;

  private final double[] rightFactor;

  /** Solves the equation, and takes ownership of both arrays. */
  SecularEquation(double[] d, double[] z, ThreadTeam team) {
    int n = d.length;
    this.d = d;
    this.z = z;
    origin = new double[n];
    offset = new double[n];
    leftFactor = new double[n];
    rightFactor = new double[n];
    double[] squares = new double[n];
    Arrays.setAll(squares, j -> z[j] * z[j]);
    forEachBatch(team, batch -> findRoots(batch, squares));
    forEachBatch(team, this::restoreZ);
  }

  int size() {
    return d.length;
  }

  double value(int i) {
    return Math.sqrt(origin[i] * origin[i] + offset[i]);
  }

  /** Normalizes the vectors, and returns each of two rows times the matrix of the right ones. */
  double[][] finish(double[] first, double[] last, ThreadTeam team) {
    double[][] products = new double[2][d.length];
    forEachBatch(
        team,
        batch -> {
          double[][] rows = {first, last, new double[d.length], new double[d.length]};
          double[] sums = new double[rows.length];
          for (int i = batch.from(); i < batch.to(); i++) {
            rightFactor[i] = 1;
            leftFactor[i] = 1;
            vector(i, false, rows[2]);
            vector(i, true, rows[3]);
            Dots.of(rows[2], rows, 0, 3, 0, d.length, sums);
            Dots.of(rows[3], rows, 3, 4, 0, d.length, sums);
            rightFactor[i] = 1 / Math.sqrt(sums[2]);
            leftFactor[i] = 1 / Math.sqrt(sums[3]);
            products[0][i] = sums[0] * rightFactor[i];
            products[1][i] = sums[1] * rightFactor[i];
          }
        });
    return products;
  }

  /** Writes the left or the right vector of a value into the start of an array. */
  void vector(int i, boolean left, double[] entries) {
    double[] poles = d;
    double[] weights = z;
    double base = origin[i];
    double distance = offset[i];
    double factor = left ? leftFactor[i] : rightFactor[i];
    for (int j = 0; j < poles.length; j++) {
      entries[j] = factor * weights[j] / ((poles[j] - base) * (poles[j] + base) - distance);
    }
    if (left) {
      for (int j = 0; j < poles.length; j++) {
        entries[j] *= poles[j];
      }
      entries[0] = -factor;
    }
  }

  private void forEachBatch(ThreadTeam team, Consumer<Span> task) {
    int batches = (d.length + ROOTS_PER_TASK - 1) / ROOTS_PER_TASK;
    team.forEach(batches, s -> task.accept(new Span(0, d.length).part(s, batches, 1)));
  }

  private void findRoots(Span batch, double[] squares) {
    RootSearch search = new RootSearch(squares);
    for (int i = batch.from(); i < batch.to(); i++) {
      search.find(i);
    }
  }

  /** Löwner's formula, as a product of ratios that interlacing keeps between 0 and 1. */
  private void restoreZ(Span batch) {
    int last = d.length - 1;
    double[] products = new double[batch.size()];
    double[] poles = Arrays.copyOfRange(d, batch.from(), batch.to());
    Arrays.setAll(
        products, k -> offset[last] - (poles[k] - origin[last]) * (poles[k] + origin[last]));
    for (int i = 0; i < last; i++) {
      int above = Math.max(0, Math.min(poles.length, i + 1 - batch.from()));
      multiply(products, poles, i, d[i + 1], 0, above);
      multiply(products, poles, i, d[i], above, poles.length);
    }
    for (int k = 0; k < poles.length; k++) {
      z[batch.from() + k] = Math.copySign(Math.sqrt(products[k]), z[batch.from() + k]);
    }
  }

  private void multiply(double[] products, double[] poles, int i, double other, int from, int to) {
    double base = origin[i];
    double distance = offset[i];
    for (int k = from; k < to; k++) {
      double pole = poles[k];
      products[k] *= ((pole - base) * (pole + base) - distance) / ((pole - other) * (pole + other));
    }
  }

  /**
   * Finds one root after another, by a model with two poles that fits each side's sum and slope.
   */
  private final class RootSearch {
    private final double[] squares;
    private final double[] poles = new double[d.length];
    private final double[] inverses = new double[d.length];

    /** The sum over the poles up to the root's left one, that over the rest, and their slopes. */
    private final double[] sums = new double[4];

    RootSearch(double[] squares) {
      this.squares = squares;
    }

    void find(int i) {
      boolean last = i == d.length - 1;
      int near = i;
      moveOrigin(i);
      double far = last ? 2 * Arrays.stream(squares).sum() : poles[i + 1] / 2;
      double f = evaluate(i, far);
      if (!last && f < 0) {
        near = i + 1;
        far = -far;
        moveOrigin(near);
      }
      double gap = last ? 0 : poles[near == i ? i + 1 : i];
      // The root lies between the origin and far; inner and outer bracket its magnitude.
      double inner = 0;
      double outer = Math.abs(far);
      double tau = far;
      for (int step = 0; Math.abs(f) > EPSILON * (1 - sums[0] + sums[2]); step++) {
        if ((f > 0) == (far > 0)) {
          outer = Math.abs(tau);
        } else {
          inner = Math.abs(tau);
        }
        double next = Math.abs(modelRoot(f, tau, gap, far > 0));
        if (Math.abs(next - Math.abs(tau)) <= 2 * EPSILON * next || outer <= Math.nextUp(inner)) {
          break;
        }
        boolean trusted = next > inner && next < outer && (step < TRUSTED_STEPS || step % 2 == 0);
        tau = Math.copySign(trusted ? next : between(inner, outer), far);
        f = evaluate(i, tau);
      }
      origin[i] = d[near];
      offset[i] = tau;
    }

    private double between(double inner, double outer) {
      return inner == 0
          ? outer / 16
          : inner < outer / 4 ? Math.sqrt(inner * outer) : (inner + outer) / 2;
    }

    private void moveOrigin(int near) {
      double base = d[near];
      for (int j = 0; j < poles.length; j++) {
        poles[j] = (d[j] - base) * (d[j] + base);
      }
    }

    private double evaluate(int i, double tau) {
      for (int j = 0; j < poles.length; j++) {
        inverses[j] = 1 / (poles[j] - tau);
      }
      sum(0, i + 1, 0);
      sum(i + 1, poles.length, 2);
      return 1 + sums[0] + sums[2];
    }

    private void sum(int from, int to, int at) {
      double value = 0;
      double slope = 0;
      for (int j = from; j < to; j++) {
        double term = squares[j] * inverses[j];
        value += term;
        slope += term * inverses[j];
      }
      sums[at] = value;
      sums[at + 1] = slope;
    }

    /** Returns the root of c − a/t + b/(gap − t) that lies between the two poles, or NaN. */
    private double modelRoot(double f, double tau, double gap, boolean originOnLeft) {
      double nearSlope = sums[originOnLeft ? 1 : 3];
      double farSlope = sums[originOnLeft ? 3 : 1];
      double a = nearSlope * tau * tau;
      double b = farSlope * (gap - tau) * (gap - tau);
      double c = f + nearSlope * tau - farSlope * (gap - tau);
      if (gap == 0) {
        return c > 0 ? a / c : Double.NaN;
      }
      double half = c * gap + a + b;
      double root = Math.sqrt((c * gap - a + b) * (c * gap - a + b) + 4 * a * b);
      return half > 0 ? 2 * a * gap / (half + root) : (half - root) / (2 * c);
    }
  }
}
