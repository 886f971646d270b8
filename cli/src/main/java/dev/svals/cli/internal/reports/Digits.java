package dev.svals.cli.internal.reports;

import java.util.Arrays;

/**
 * Formats a double as {@link Double#toString} does, in the range where that uses no exponent. It
 * needs one exact product, which is quicker to run and to compile than JDK 17's division for each
 * digit.
 */
final class Digits {
  /** The longest formatted number, in bytes. */
  static final int LONGEST = 21;

  private static final int FRACTION_BITS = 52;

  /** The powers of ten between which a number has no exponent. Each is exact or rounded up. */
  private static final double[] DECADES = {1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7};

  private static final int SIGNIFICANT = 17;

  /** 10^PLACES gives a number of the first decade that many digits before the point. */
  private static final int PLACES = 19;

  /** 5^(PLACES − k), for decade k. */
  private static final long[] FIVES = new long[DECADES.length];

  /** A number below 10⁹ times this has its first digit above bit 60, and the rest as a fraction. */
  private static final long FIRST_DIGIT = (1L << 60) / 100_000_000 + 1;

  private static final int HALF = 9;
  private static final int BILLION = 1_000_000_000;

  static {
    for (int k = 0; k < FIVES.length; k++) {
      FIVES[k] = (long) Math.pow(5, PLACES - k);
    }
  }

  /** A whole number of up to 18 digits, after two zeros. */
  private final byte[] padded = new byte[PLACES + 1];

  Digits() {
    Arrays.fill(padded, (byte) '0');
  }

  /**
   * Writes the nearest of the shortest decimals that read back to x, and returns its length.
   * Returns 0 if x is out of range, or has so few bits that there may be a tie.
   */
  int put(double x, byte[] text, int at) {
    if (!(x >= DECADES[0] && x < DECADES[DECADES.length - 1])) {
      return 0;
    }
    int decade = 0;
    while (x >= DECADES[decade + 1]) {
      decade++;
    }
    // x·10^(PLACES − decade) = whole + rest/2^shift, and on that scale an ulp is five/2^shift.
    long five = FIVES[decade];
    long bits = Double.doubleToRawLongBits(x);
    long mantissa = (bits & ((1L << FRACTION_BITS) - 1)) | (1L << FRACTION_BITS);
    int shift =
        FRACTION_BITS + Double.MAX_EXPONENT - (int) (bits >> FRACTION_BITS) - PLACES + decade;
    long whole =
        (Math.multiplyHigh(mantissa, five) << (Long.SIZE - shift)) | ((mantissa * five) >>> shift);
    long rest = (mantissa * five) & ((1L << shift) - 1);
    if (rest == 0 || rest == 1L << (shift - 1)) {
      return 0;
    }
    // The whole numbers that read back are those above low and up to high: fewer than 24.
    long low = whole + ((2 * rest - five) >> (shift + 1));
    long high = whole + ((2 * rest + five) >> (shift + 1));
    long digits = high - high % 100;
    if (digits <= low) {
      digits = high - high % 10 > low ? (whole + 5) / 10 * 10 : whole + (rest >> (shift - 1));
    }
    return putFixed(digits, decade + 1, text, at);
  }

  /** Writes the padded digits with a point after {@code point} of them, without needless zeros. */
  private int putFixed(long digits, int point, byte[] text, int at) {
    long upper = digits / BILLION * FIRST_DIGIT;
    long lower = digits % BILLION * FIRST_DIGIT;
    for (int i = padded.length - HALF; i < padded.length; i++) {
      padded[i - HALF] = (byte) ('0' + (upper >>> 60));
      padded[i] = (byte) ('0' + (lower >>> 60));
      upper = (upper << 4 >>> 4) * 10;
      lower = (lower << 4 >>> 4) * 10;
    }
    int start = Math.min(point - 1, PLACES + 1 - SIGNIFICANT);
    int end = padded.length;
    while (padded[end - 1] == '0' && end > point + 1) {
      end--;
    }
    System.arraycopy(padded, start, text, at, point - start);
    text[at + point - start] = '.';
    System.arraycopy(padded, point, text, at + point - start + 1, end - point);
    return end - start + 1;
  }
}
