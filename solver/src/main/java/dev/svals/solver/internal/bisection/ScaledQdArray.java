package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/**
 * The qd array of a matrix in double-double, scaled so that its largest entry is near 2⁴⁰⁰. A wide
 * matrix gets a last row of zeros.
 */
final class ScaledQdArray {
  /** The kernels count at any shift from here up to the norm without overflow or underflow. */
  static final double LEAST_SHIFT = 0x1p-400;

  private static final int TOP_EXPONENT = 400;

  final double[] q;
  final double[] qLow;
  final double[] e;
  final double[] eLow;

  /** The power of two that was taken out of the squares; even. */
  final int exponent;

  /** (max |b| + max |c|)², which is from λ_max to 4·λ_max up to rounding. */
  final double normBound;

  ScaledQdArray(Entries matrix) {
    int rows = matrix.paddedOrder();
    q = new double[rows];
    e = new double[rows];
    qLow = new double[rows];
    eLow = new double[rows];
    exponent = (int) (matrix.largestExponent() - TOP_EXPONENT) & ~1;
    double diagonal = 0;
    double offDiagonal = 0;
    for (int i = 0; i < rows; i++) {
      store(matrix.paddedQ(i), q, qLow, i);
      store(matrix.paddedE(i), e, eLow, i);
      diagonal = q[i] > diagonal ? q[i] : diagonal;
      offDiagonal = e[i] > offDiagonal ? e[i] : offDiagonal;
    }
    normBound = Math.pow(Math.sqrt(diagonal) + Math.sqrt(offDiagonal), 2);
  }

  /** Returns the feed of these rows to a batch whose shifts have the same scale. */
  RowFeed feed(CountBatch batch) {
    return new RowFeed() {
      @Override
      public long exponent() {
        return exponent;
      }

      @Override
      public void advance(int from, int to) {
        for (int i = from; i < to; i++) {
          batch.q = q[i];
          batch.qLow = qLow[i];
          batch.e = e[i];
          batch.eLow = eLow[i];
          batch.advance();
        }
      }

      @Override
      public void advance(Wide diagonal, Wide offDiagonal) {
        batch.q = diagonal.scaled(-exponent).toDouble();
        batch.qLow = diagonal.scaled(-exponent).lowPart();
        batch.e = offDiagonal.scaled(-exponent).toDouble();
        batch.eLow = offDiagonal.scaled(-exponent).lowPart();
        batch.advance();
      }
    };
  }

  private void store(Wide square, double[] high, double[] low, int i) {
    high[i] = Wide.scale(square.high(), square.exponent() - exponent);
    low[i] = Wide.scale(square.low(), square.exponent() - exponent);
  }
}
