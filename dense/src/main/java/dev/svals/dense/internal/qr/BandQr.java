package dev.svals.dense.internal.qr;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.dense.internal.blas.Rows;
import java.util.Arrays;

/**
 * Givens QR of a scaled band matrix, a row at a time, with compensated rotations. A row takes one
 * rotation for each subdiagonal, and small ones would all round it the same way. So a rotation is
 * added as a change, and each entry carries the rounding error of that addition.
 */
public final class BandQr {
  private final int order;
  private final int below;
  private final int above;

  /** The rows of R that can still change, from the diagonal on, in a ring; and their low parts. */
  private final double[][] high;

  private final double[][] low;
  private final double[] rowLow;

  /**
   * Starts with no rows of a matrix that has this many columns, subdiagonals and superdiagonals.
   */
  public BandQr(int order, int below, int above) {
    this.order = order;
    this.below = below;
    this.above = above;
    high = new double[(int) Math.min(order, below + 1L)][(int) Math.min(order, below + 1L + above)];
    low = new double[high.length][high[0].length];
    rowLow = new double[order];
  }

  /** Takes row i, and leaves the array zero. The rows come in order. */
  public void addRow(double[] row, int i) {
    int from = Math.max(0, i - below);
    int to = (int) Math.min(order, i + 1L + above);
    for (int j = from; j < Math.min(i, to); j++) {
      rotate(row, j, to);
    }
    if (i < order) {
      Arrays.fill(high[i % high.length], 0);
      Arrays.fill(low[i % high.length], 0);
      System.arraycopy(row, i, high[i % high.length], 0, to - i);
    }
    Arrays.fill(row, from, to, 0);
    Arrays.fill(rowLow, from, to, 0);
  }

  /** Returns row j of R from its diagonal on, once row j + below is in and before the next. */
  public double[] row(int j) {
    return high[j % high.length];
  }

  private void rotate(double[] row, int j, int to) {
    double[] upper = high[j % high.length];
    double[] upperLow = low[j % high.length];
    double entry = Rows.flushed(row[j]);
    if (entry == 0) {
      return;
    }
    double norm = Math.copySign(Math.sqrt(upper[0] * upper[0] + entry * entry), upper[0]);
    double sine = entry / norm;
    double versine = sine * sine / (1 + upper[0] / norm); // 1 − cosine, without cancellation
    for (int k = j; k < to; k++) {
      double a = upper[k - j];
      double b = row[k];
      double gain = (sine * b - versine * a) + upperLow[k - j];
      double loss = rowLow[k] - (sine * a + versine * b);
      upper[k - j] = a + gain;
      upperLow[k - j] = Exact.sumError(a, gain, a + gain);
      row[k] = b + loss;
      rowLow[k] = Exact.sumError(b, loss, b + loss);
    }
  }
}
