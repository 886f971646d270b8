package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.SplittableRandom;

/**
 * An operator, transposed if need be so that it has no more columns than rows, and scaled to about
 * 1.
 */
public final class TallOperator {
  /** No power of two up to this one needs to be taken out. */
  private static final int HARMLESS = 40;

  /** A first product that overflows or vanishes is tried again this many powers of two away. */
  private static final int RETRY = 500;

  public final int rows;
  public final int columns;
  public final boolean isTransposed;

  private final Operator operator;
  private final ThreadTeam team;

  /** Workspace for A·X. */
  private final double[] product;

  /** The power of two that is taken out: half before a product and half after it. Even. */
  private int exponent;

  private boolean scaleIsKnown;
  private long products;

  /**
   * Takes an operator. The first product must be {@link #square} of a random block, which shows the
   * scale.
   */
  public TallOperator(Operator operator, ThreadTeam team) {
    this.operator = operator;
    this.team = team;
    isTransposed = operator.rows < operator.columns;
    rows = Math.max(operator.rows, operator.columns);
    columns = Math.min(operator.rows, operator.columns);
    product = new double[Operator.WIDTH * rows];
  }

  /** Sets the block Y to the scaled matrix, or its transpose, times X. */
  public void multiply(boolean transposed, double[] x, double[] y) {
    products++;
    operator.multiply(
        transposed != isTransposed, exponent == 0 ? x : scaled(x, -exponent / 2), y, team);
    if (exponent != 0) {
      Rows.scale(y, Wide.scale(1, -exponent / 2), 0, y.length);
    }
  }

  /** Returns the scaled matrix, or its transpose, times each column of X, as the rows of a view. */
  public View multiplyAll(boolean transposed, View x) {
    View dense = operator.dense();
    if (dense != null && exponent == 0 && x.columns() > Operator.WIDTH) {
      View right = transposed == isTransposed ? Views.transposed(dense) : dense;
      return Views.of(new MatrixProduct(columns, team).multiplyTransposed(x, right));
    }
    int length = transposed ? columns : rows;
    double[][] images = new double[Rows.roundUp(x.columns(), Operator.WIDTH)][length];
    double[] block = new double[Operator.WIDTH * x.rows()];
    double[] image = new double[Operator.WIDTH * length];
    for (int first = 0; first < x.columns(); first += Operator.WIDTH) {
      for (int c = 0; c < Operator.WIDTH; c++) {
        for (int i = 0; i < x.rows(); i++) {
          block[Operator.WIDTH * i + c] = first + c < x.columns() ? x.get(i, first + c) : 0;
        }
      }
      multiply(transposed, block, image);
      Operator.split(image, Operator.blockOf(images, first, images.length), 0, length);
    }
    return Views.leading(images, x.columns(), length);
  }

  /** Sets the block Z to AᵀA·X, for the scaled matrix. */
  public void square(double[] x, double[] z) {
    if (exponent == 0) {
      products += 2;
      operator.multiplyTwice(isTransposed, x, product, z, team);
    } else {
      multiply(false, x, product);
      multiply(true, product, z);
    }
    if (!scaleIsKnown) {
      scaleIsKnown = true;
      if (Math.abs(Math.getExponent(Rows.largest(z, 0, z.length))) > 2 * HARMLESS) {
        exponent = findExponent(x);
        square(x, z);
      }
    }
  }

  /**
   * Estimates the relative error of the products, from how far Xᵀ·AᵀA·X is from symmetric for a
   * random block.
   */
  public double noise() {
    double[] x = new SplittableRandom(2).doubles((long) Operator.WIDTH * columns, -1, 1).toArray();
    double[] z = new double[x.length];
    square(x, z);
    requireFinite(Rows.largest(z, 0, z.length));
    double[] skews = new double[Operator.WIDTH];
    for (int at = 0; at < x.length; at += Operator.WIDTH) {
      for (int c = 0; c < Operator.WIDTH; c++) {
        int other = at + (c + 1) % Operator.WIDTH;
        skews[c] += x[at + c] * z[other] - x[other] * z[at + c];
      }
    }
    double skew = Norms.of(skews, 0, skews.length);
    return skew == 0 ? 0 : skew / Norms.of(z, 0, z.length);
  }

  /** Returns the scale that is taken out. */
  public Scale scale() {
    return new Scale(exponent + operator.scale().exponent());
  }

  /** Returns the products with a block so far. */
  public long products() {
    return products;
  }

  /** Returns the work of one of them. */
  public double work() {
    return operator.work();
  }

  /** As {@link Operator#isAccurate}. */
  public boolean isAccurate() {
    return operator.isAccurate();
  }

  /** As {@link Operator#isCostly}. */
  public boolean isCostly() {
    return operator.isCostly();
  }

  /** Returns a measure of a product, unless it shows that an entry is not finite. */
  public double requireFinite(double measure) {
    if (!Double.isFinite(measure)) {
      throw operator.notFinite();
    }
    return measure;
  }

  private int findExponent(double[] x) {
    operator.multiply(isTransposed, x, product, team);
    double largest = Rows.largest(product, 0, product.length);
    int lift = !Double.isFinite(largest) ? -RETRY : largest < Double.MIN_NORMAL ? RETRY : 0;
    if (lift != 0) {
      operator.multiply(isTransposed, scaled(x, lift), product, team);
      largest = requireFinite(Rows.largest(product, 0, product.length));
    }
    return largest == 0 ? 0 : (Math.getExponent(largest) - lift) & ~1;
  }

  private static double[] scaled(double[] x, int power) {
    double[] copy = new double[x.length];
    Rows.addMultiple(copy, Wide.scale(1, power), x, 0, x.length);
    return copy;
  }
}
