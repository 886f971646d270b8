package dev.svals.sparse.internal.operators;

import dev.svals.bounds.internal.arithmetic.Wide;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.solver.internal.runtime.ThreadTeam;
import java.util.SplittableRandom;

/** An operator turned so that it has no more columns than rows, and scaled to about 1. */
public final class TallOperator {
  /** No power of two up to this one needs to be taken out. */
  private static final int HARMLESS = 40;

  /** A first product that overflows or vanishes is tried again so many powers of two away. */
  private static final int RETRY = 500;

  public final int rows;
  public final int columns;
  public final boolean turned;

  private final Operator operator;
  private final ThreadTeam team;

  /** The power of two that is taken out: half before a product and half after it. Even. */
  private final int exponent;

  /** Finds the scale from one product with a random vector. */
  public TallOperator(Operator operator, SplittableRandom random, ThreadTeam team) {
    this.operator = operator;
    this.team = team;
    turned = operator.rows < operator.columns;
    rows = Math.max(operator.rows, operator.columns);
    columns = Math.min(operator.rows, operator.columns);
    double[] x = random.doubles(columns, -1, 1).toArray();
    double[] y = new double[rows];
    operator.multiply(turned, x, y, team);
    double largest = Rows.largest(y, 0, rows);
    int lift = !Double.isFinite(largest) ? -RETRY : largest < Double.MIN_NORMAL ? RETRY : 0;
    if (lift != 0) {
      operator.multiply(turned, scaled(x, lift), y, team);
      largest = requireFinite(Rows.largest(y, 0, rows));
    }
    int found = largest == 0 ? 0 : Math.getExponent(largest) - lift;
    exponent = Math.abs(found) <= HARMLESS ? 0 : found & ~1;
  }

  /** Sets y to the scaled matrix, or its transpose, times x. */
  public void multiply(boolean transposed, double[] x, double[] y) {
    operator.multiply(transposed != turned, exponent == 0 ? x : scaled(x, -exponent / 2), y, team);
    if (exponent != 0) {
      Rows.scale(y, Wide.scale(1, -exponent / 2), 0, y.length);
    }
  }

  /** Returns the scale that is taken out. */
  public Scale scale() {
    return new Scale(exponent + operator.scale().exponent());
  }

  /** Returns a measure of a product, unless it shows that an entry is not finite. */
  public static double requireFinite(double measure) {
    if (!Double.isFinite(measure)) {
      throw new IllegalArgumentException("a product of the operator is NaN or infinite");
    }
    return measure;
  }

  private static double[] scaled(double[] x, int power) {
    double[] copy = new double[x.length];
    Rows.addMultiple(copy, Wide.scale(1, power), x, 0, x.length);
    return copy;
  }
}
