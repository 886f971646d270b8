package dev.svals.core.internal.arithmetic;

/**
 * A double-double number with a separate exponent, (high + low)·2^exponent: about 104 bits, and no
 * overflow or underflow. It is slow, and serves where a double's range or precision does not.
 *
 * @param high zero, or between 1 and 2 in magnitude
 * @param low at most half a unit in the last place of high
 * @param exponent the power of two
 */
public record Wide(double high, double low, long exponent) {
  public static final Wide ZERO = new Wide(0, 0, 0);
  public static final Wide ONE = new Wide(1, 0, 0);

  /** A term this many bits below the other cannot change their sum. */
  private static final int NEGLIGIBLE_BITS = 120;

  /** Scaling by this power of two takes every mantissa out of the range of doubles. */
  private static final int OUT_OF_RANGE = 2200;

  /** Returns a finite double exactly. */
  public static Wide of(double x) {
    return normalized(x, 0, 0);
  }

  /** Returns the sum of two finite doubles. */
  public static Wide of(double high, double low) {
    return normalized(high, low, 0);
  }

  /** Returns the square of a finite double exactly. */
  public static Wide squareOf(double x) {
    int lift = Math.abs(x) < Double.MIN_NORMAL ? Long.SIZE : 0;
    int shift = Math.getExponent(scale(x, lift)) - lift;
    double mantissa = scale(x, -shift);
    double square = mantissa * mantissa;
    double half = square < 2 ? 1 : 0.5;
    double low = Exact.productError(mantissa, mantissa, square);
    return new Wide(square * half, low * half, x == 0 ? 0 : 2L * shift + (square < 2 ? 0 : 1));
  }

  /** Returns x·2^power, for any power. */
  public static double scale(double x, long power) {
    if (power >= Double.MIN_EXPONENT && power <= Double.MAX_EXPONENT) {
      return x * Double.longBitsToDouble((power + Double.MAX_EXPONENT) << 52);
    }
    return Math.scalb(x, (int) Math.max(-OUT_OF_RANGE, Math.min(OUT_OF_RANGE, power)));
  }

  /** Returns the sum. */
  public Wide plus(Wide other) {
    if (high == 0 || other.high == 0) {
      return high == 0 ? other : this;
    }
    Wide large = exponent >= other.exponent ? this : other;
    Wide small = exponent >= other.exponent ? other : this;
    long bits = large.exponent - small.exponent;
    if (bits > NEGLIGIBLE_BITS) {
      return large;
    }
    double smallHigh = scale(small.high, -bits);
    double sum = large.high + smallHigh;
    double rest =
        Exact.sumError(large.high, smallHigh, sum) + (large.low + scale(small.low, -bits));
    return normalized(sum, rest, large.exponent);
  }

  /** Returns the difference. */
  public Wide minus(Wide other) {
    return plus(other.negated());
  }

  /** Returns the negative. */
  public Wide negated() {
    return new Wide(-high, -low, exponent);
  }

  /** Returns the product. */
  public Wide times(Wide other) {
    double product = high * other.high;
    double rest =
        Exact.productError(high, other.high, product) + (high * other.low + low * other.high);
    return normalized(product, rest, exponent + other.exponent);
  }

  /** Returns the square. */
  public Wide squared() {
    return times(this);
  }

  /** Returns the quotient by a number that is not zero. */
  public Wide over(Wide other) {
    double quotient = high / other.high;
    double product = quotient * other.high;
    double remainder =
        (high - product)
            - Exact.productError(quotient, other.high, product)
            + (low - quotient * other.low);
    return normalized(quotient, remainder / other.high, exponent - other.exponent);
  }

  /** Returns this·2^power. */
  public Wide scaled(long power) {
    return new Wide(high, low, high == 0 ? 0 : exponent + power);
  }

  /** Returns the nearest double, which may be zero or infinite. */
  public double toDouble() {
    return scale(high, exponent);
  }

  /** Returns what {@link #toDouble} leaves out. */
  public double lowPart() {
    return scale(low, exponent);
  }

  /** Returns the square root of a positive number to full precision. */
  public Wide root() {
    Wide guess = of(Math.sqrt(high * (1 + (exponent & 1)))).scaled(exponent >> 1);
    return guess.plus(over(guess)).scaled(-1);
  }

  /** Returns the square root as a double, which may be zero or infinite. */
  public double sqrt() {
    return scale(Math.sqrt(high * (1 + (exponent & 1))), exponent >> 1);
  }

  private static Wide normalized(double a, double b, long exponent) {
    double sum = a + b;
    if (sum == 0) {
      return ZERO;
    }
    int shift =
        Math.abs(sum) >= Double.MIN_NORMAL
            ? Math.getExponent(sum)
            : Math.getExponent(sum * 0x1p54) - 54;
    return new Wide(scale(sum, -shift), scale(Exact.sumError(a, b, sum), -shift), exponent + shift);
  }
}
