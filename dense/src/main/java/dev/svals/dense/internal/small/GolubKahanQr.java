package dev.svals.dense.internal.small;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

/**
 * Implicit QR iteration (Golub and Kahan; Demmel and Kahan; DBDSQR) for the vectors of a small
 * bidiagonal matrix. The first sweep for each row is shifted by the value from dqds that is
 * nearest, and is often the only one.
 */
final class GolubKahanQr {
  /**
   * An entry is negligible below this fraction of its neighbours or, after {@code STRICT_SWEEPS}
   * sweeps, of σ_max.
   */
  private static final double TOLERANCE = EPSILON;

  private static final int STRICT_SWEEPS = 6;

  /** Neighbours that differ by more than about this factor are graded. */
  private static final double GRADED = 16;

  /** In a matrix scaled to 1, so little is negligible beside anything. Its square is normal. */
  private static final double TINY = 0x1p-400;

  final double[] d = new double[SmallSvd.ORDER];
  final double[] e = new double[SmallSvd.ORDER];

  /** The vectors, by columns: the left ones of some length, and the right ones of the order. */
  final double[] left;

  final double[] right;

  private int length;
  private int order;

  GolubKahanQr(int entries) {
    left = new double[entries];
    right = new double[Math.min(entries, SmallSvd.ORDER * SmallSvd.ORDER)];
  }

  /** Makes the matrix diagonal, and accumulates the rotations in the vectors. */
  void run(int leftLength, int n, double[] values) {
    length = leftLength;
    order = n;
    for (int last = n - 1, tries = 0; last != 0; ) {
      double floor = tries < STRICT_SWEEPS ? TINY : Math.max(TINY, TOLERANCE * values[0]);
      int top = last;
      boolean singular = Math.abs(d[last]) <= floor;
      while (top != 0 && Math.abs(e[top - 1]) > floor + negligibleBeside(d[top - 1], d[top])) {
        top--;
        singular |= Math.abs(d[top]) <= floor + TOLERANCE * Math.abs(e[top]);
      }
      if (top != 0) {
        e[top - 1] = 0;
      }
      if (top == last) {
        last--;
        tries = 0;
      } else if (singular) {
        sweepUnshifted(top, last, floor);
        tries++;
      } else {
        sweep(top, last, tries++ == 0 ? nearest(values, Math.abs(d[last])) : wilkinson(last));
      }
    }
  }

  /**
   * The smaller neighbour counts too, so that the vectors of a graded matrix keep their small
   * entries.
   */
  private static double negligibleBeside(double upper, double lower) {
    double a = Math.abs(upper);
    double b = Math.abs(lower);
    return TOLERANCE * Math.min(a + b, GRADED * Math.min(a, b));
  }

  private double nearest(double[] values, double x) {
    int i = 0;
    while (i != order - 1 && values[i] + values[i + 1] > 2 * x) {
      i++;
    }
    return values[i];
  }

  /** Returns the singular value of the last two rows that is nearer to the last entry. */
  private double wilkinson(int last) {
    double a = Math.abs(d[last - 1]);
    double b = Math.abs(d[last]);
    double squared = e[last - 1] * e[last - 1];
    double large =
        0.5 * (Math.sqrt((a + b) * (a + b) + squared) + Math.sqrt((a - b) * (a - b) + squared));
    return a * a + squared >= b * b ? a * b / large : large;
  }

  private void sweep(int top, int last, double shift) {
    double f = (Math.abs(d[top]) - shift) * (Math.copySign(1, d[top]) + shift / d[top]);
    double g = e[top];
    for (int i = top; i != last; i++) {
      double r = norm(f, g);
      double c = r == 0 ? 1 : f / r;
      double s = r == 0 ? 0 : g / r;
      if (i != top) {
        e[i - 1] = r;
      }
      f = c * d[i] + s * e[i];
      double link = c * e[i] - s * d[i];
      g = s * d[i + 1];
      double next = c * d[i + 1];
      rotate(right, order, i, c, s);
      r = norm(f, g);
      c = r == 0 ? 1 : f / r;
      s = r == 0 ? 0 : g / r;
      d[i] = r;
      f = c * link + s * next;
      d[i + 1] = c * next - s * link;
      if (i + 1 != last) {
        g = s * e[i + 1];
        e[i + 1] *= c;
      }
      rotate(left, length, i, c, s);
    }
    e[last - 1] = f;
  }

  /**
   * Demmel and Kahan's sweep, which takes a zero on the diagonal to the last row, and splits it
   * off.
   */
  private void sweepUnshifted(int top, int last, double floor) {
    for (int i = top; i <= last; i++) {
      d[i] = Math.abs(d[i]) <= floor + (i == last ? 0 : TOLERANCE * Math.abs(e[i])) ? 0 : d[i];
    }
    double c = 1;
    double leftCosine = 1;
    double leftSine = 0;
    for (int i = top; i != last; i++) {
      double f = c * d[i];
      double r = norm(f, e[i]);
      c = f / r;
      double s = e[i] / r;
      if (i != top) {
        e[i - 1] = leftSine * r;
      }
      rotate(right, order, i, c, s);
      f = leftCosine * r;
      double g = s * d[i + 1];
      d[i] = norm(f, g);
      leftCosine = d[i] == 0 ? 1 : f / d[i];
      leftSine = d[i] == 0 ? 0 : g / d[i];
      rotate(left, length, i, leftCosine, leftSine);
    }
    double rest = c * d[last];
    e[last - 1] = leftSine * rest;
    d[last] = leftCosine * rest;
  }

  /** Returns √(f² + g²), or 0 if both are negligible. */
  private static double norm(double f, double g) {
    double squares = f * f + g * g;
    return squares < TINY * TINY ? 0 : Math.sqrt(squares);
  }

  private static void rotate(double[] x, int count, int column, double c, double s) {
    for (int i = column * count, end = i + count; i != end; i++) {
      double second = x[i + count];
      double first = x[i];
      x[i] = c * first + s * second;
      x[i + count] = c * second - s * first;
    }
  }
}
