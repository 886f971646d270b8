package dev.svals.dense.internal.vectors;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Dots;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/**
 * Inverse iteration (DSTEIN) on the Golub–Kahan form, for a few vector pairs whose values may be
 * zero, close or equal. Each is kept orthogonal to those before it, so each of k pairs takes O(n·k)
 * time. Their residuals are measured.
 */
final class InverseIteration {
  /**
   * The shift lies this many ε above its value, so that it favours no member of a tight cluster.
   */
  private static final double OFFSET = 8;

  /**
   * The fraction of the limit that a residual may take, and the iterations in which it must get
   * there.
   */
  private static final double RESIDUAL_FRACTION = 0.25;

  private static final int MOST_STEPS = 12;

  private final double[] a;
  private final ShiftedTridiagonalLu form;
  private final double allowed;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The right vectors and the left ones, which are interleaved in an eigenvector z of the form. */
  private final double[][][] sides;

  private final double[] z;
  private int given;

  /**
   * Allocates workspace for this many pairs of the form with these entries, of which the largest is
   * near 1.
   */
  InverseIteration(double[] a, int order, int count) {
    this.a = a;
    form = new ShiftedTridiagonalLu(a);
    allowed = RESIDUAL_FRACTION * Rounding.promised(order) * EPSILON;
    z = new double[a.length + 1];
    sides = new double[][][] {new double[count][z.length - order], new double[count][order]};
  }

  /** Takes the first pairs as they are. */
  void startWith(DMatrixRMaj left, DMatrixRMaj right) {
    given = left.numCols;
    Views.of(right).copyTransposed(0, right.numRows, sides[0], 0);
    Views.of(left).copyTransposed(0, left.numRows, sides[1], 0);
  }

  /** Finds the other pairs, whose values descend, and returns whether all have converged. */
  boolean solve(double[] values, ThreadTeam team) {
    for (int j = given; j < values.length; j++) {
      form.factor(values[j] + OFFSET * EPSILON);
      Arrays.setAll(z, k -> random.nextDouble(-1, 1));
      // One step more than the residual needs removes the components along the later pairs.
      for (int step = 0, good = 0; good < 2; step++) {
        team.checkpoint();
        if (step == MOST_STEPS) {
          return false;
        }
        form.solve(z);
        orthonormalize(0, j);
        orthonormalize(1, j);
        good = residual(values[j]) <= allowed ? good + 1 : 0;
      }
    }
    return true;
  }

  /** Writes the left or the right vectors into the first rows of these columns of a matrix. */
  void write(boolean left, DMatrixRMaj target, int[] columns) {
    double[][] vectors = sides[left ? 1 : 0];
    for (int i = 0; i < vectors[0].length; i++) {
      for (int j = 0; j < vectors.length; j++) {
        target.unsafe_set(i, columns[j], vectors[j][i]);
      }
    }
  }

  /** Makes one side of z the j-th vector of that side, by Gram and Schmidt's process, twice. */
  private void orthonormalize(int side, int j) {
    double[][] vectors = sides[side];
    double[] x = vectors[j];
    Arrays.setAll(x, i -> z[2 * i + side]);
    double[] coefficients = new double[j];
    for (int pass = 0; pass < 2; pass++) {
      Dots.of(x, vectors, 0, j, 0, x.length, coefficients);
      Rows.subtractAll(x, coefficients, vectors, 0, new Span(0, x.length));
      Rows.scale(x, 1 / Norms.of(x, 0, x.length), 0, x.length);
    }
    for (int i = 0; i < x.length; i++) {
      z[2 * i + side] = x[i];
    }
  }

  /** Returns the norm of both residuals together. */
  private double residual(double value) {
    double squares = 0;
    for (int k = 0; k < z.length; k++) {
      double entry =
          (k > 0 ? a[k - 1] * z[k - 1] : 0) + (k < a.length ? a[k] * z[k + 1] : 0) - value * z[k];
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }
}
