package dev.svals.solver;

import dev.svals.bounds.Bidiagonal;

/**
 * An independent high-precision judge. It shares nothing with the solver: it counts sign changes of
 * the characteristic polynomials of the Golub–Kahan tridiagonal form, in 100-bit numbers with an
 * unbounded exponent, without a division.
 */
final class Reference {
  static final double EPSILON = 0x1p-52;

  private final int order;
  private final Big[] squares;

  /** The number (high + low)·2^exponent. */
  private record Big(double high, double low, long exponent) {
    static Big of(double high, double low, long exponent) {
      double sum = high + low;
      if (sum == 0) {
        return new Big(0, 0, Long.MIN_VALUE / 8);
      }
      double part = sum - high;
      double error = (high - (sum - part)) + (low - part);
      int places = Math.getExponent(sum);
      double factor = power(-places);
      return new Big(sum * factor, error * factor, exponent + places);
    }

    static Big of(double x) {
      return Math.abs(x) < 1 ? of(x * 0x1p100, 0, -100) : of(x * 0x1p-100, 0, 100);
    }

    static double power(long places) {
      return places < -1000 ? 0 : Double.longBitsToDouble((places + 1023) << 52);
    }

    Big times(Big y) {
      double product = high * y.high;
      return of(
          product,
          Math.fma(high, y.high, -product) + high * y.low + low * y.high,
          exponent + y.exponent);
    }

    Big minus(Big y) {
      long top = Math.max(exponent, y.exponent);
      double mine = power(exponent - top);
      double other = -power(y.exponent - top);
      double sum = high * mine + y.high * other;
      double part = sum - high * mine;
      double error = (high * mine - (sum - part)) + (y.high * other - part);
      return of(sum, error + low * mine + y.low * other, top);
    }
  }

  Reference(Bidiagonal matrix) {
    order = matrix.order();
    squares = new Big[2 * order - (matrix.isWide() ? 0 : 1)];
    for (int k = 0; k < squares.length; k++) {
      Big entry = Big.of(k % 2 == 0 ? matrix.diagonal(k / 2) : matrix.superdiagonal(k / 2));
      squares[k] = entry.times(entry);
    }
  }

  /** Whether the value at this place, from the top, is within so many ε of x. */
  boolean isNear(int place, double x, double epsilons) {
    Big radius = Big.of(Math.max(x, Double.MIN_NORMAL)).times(Big.of(epsilons * EPSILON));
    return countAbove(Big.of(x).minus(radius)) > place
        && countAbove(Big.of(x).minus(Big.of(0).minus(radius))) <= place;
  }

  /** Whether the value at this place, from the top, lies from low to high. */
  boolean isBetween(int place, double low, double high) {
    Big top = high == 0 ? Big.of(1, 0, -100_000_000) : Big.of(high);
    return countAbove(Big.of(low)) > place && countAbove(top) <= place;
  }

  /** Counts the values above x; all of them if x is not positive. */
  private int countAbove(Big x) {
    if (x.high <= 0) {
      return order;
    }
    Big before = Big.of(1);
    Big current = x;
    int changes = 0;
    for (Big square : squares) {
      Big next = x.times(current).minus(square.times(before));
      if (next.high == 0) {
        next = x.times(current).times(Big.of(0x1p-200));
      }
      changes += (next.high > 0) != (current.high > 0) ? 1 : 0;
      before = current;
      current = next;
    }
    return changes;
  }
}
