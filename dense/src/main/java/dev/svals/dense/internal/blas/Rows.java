package dev.svals.dense.internal.blas;

import dev.svals.core.internal.runtime.Span;

/**
 * Level-1 BLAS on matrix rows (DAXPY, DSCAL), with allocation and transposition. C2 vectorises a
 * loop only if it indexes all of its arrays alike, which is why every row is an array of its own.
 */
public final class Rows {
  /** The rows of a block reflector, and the width of the band (the "dense" benchmark). */
  public static final int PANEL = 24;

  /**
   * Adding and subtracting this rounds a number to a multiple of 2⁻³⁰⁰, without a branch. That is
   * far below the rounding error of a scaled matrix, and it keeps products of three out of the
   * subnormal range, where arithmetic is slow.
   */
  private static final double FLUSHER = 0x1.8p-248;

  /** The rows that {@link #prefetch} reads side by side. */
  public static final int PREFETCHED = 6;

  private static final int LINE = 8;
  private static final int HEADER = 2;

  /** A shorter row gains less from being aligned than its padding costs. */
  private static final int LEAST_ALIGNED = 64;

  /** The cache lines of this many rows stay in the first-level cache while they are read across. */
  private static final int GATHERED = 32;

  private Rows() {}

  /**
   * Returns zeroed rows of at least this length. With its header each takes an odd number of cache
   * lines, so rows that lie one after another are aligned alike and fall into different cache sets.
   */
  public static double[][] allocate(int count, int length) {
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      rows[i] = allocate(length);
    }
    return rows;
  }

  /** Returns one such row. */
  public static double[] allocate(int length) {
    return new double
        [length < LEAST_ALIGNED
            ? length
            : ((length + HEADER + LINE - 1) / LINE | 1) * LINE - HEADER];
  }

  /** Returns the least multiple of a unit that is no smaller than a count. */
  public static int roundUp(int count, int unit) {
    return (count + unit - 1) / unit * unit;
  }

  /**
   * Returns the number of parts of a count that balances the threads, with none above the longest
   * size. No part is made shorter than the shortest just to occupy a thread.
   */
  public static int parts(int count, int shortest, int longest, int threads) {
    int busy = Math.max(1, Math.min(threads, count / shortest));
    return roundUp((count + longest - 1) / longest, busy);
  }

  /** Returns x, or 0 if it is negligible beside 1. */
  public static double flushed(double x) {
    return (x + FLUSHER) - FLUSHER;
  }

  /** Multiplies part of a row by a factor, and makes negligible results zero. */
  public static void scale(double[] row, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] = (row[j] * factor + FLUSHER) - FLUSHER;
    }
  }

  /** Divides part of a row by a number. */
  public static void divide(double[] row, double divisor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] /= divisor;
    }
  }

  /** Adds factor·x to y. */
  public static void addMultiple(double[] y, double factor, double[] x, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] += factor * x[j];
    }
  }

  /** Adds multiples of three rows to y. */
  @SuppressWarnings("checkstyle:ParameterNumber") // Objects for them would be made in a hot loop.
  static void addThree(
      double[] y,
      double a,
      double[] x0,
      double b,
      double[] x1,
      double c,
      double[] x2,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      y[j] += a * x0[j] + b * x1[j] + c * x2[j];
    }
  }

  /** Subtracts from y a multiple of each of some rows, from a first one on. */
  public static void subtractAll(
      double[] y, double[] factors, double[][] rows, int first, Span span) {
    int k = 0;
    for (; k + 3 <= factors.length; k += 3) {
      int i = first + k;
      addThree(
          y,
          -factors[k],
          rows[i],
          -factors[k + 1],
          rows[i + 1],
          -factors[k + 2],
          rows[i + 2],
          span.from(),
          span.to());
    }
    for (; k < factors.length; k++) {
      addMultiple(y, -factors[k], rows[first + k], span.from(), span.to());
    }
  }

  /**
   * Kahan's summation: adds partial sums to the totals, and leaves the compensations in their
   * place.
   */
  public static void addCompensated(double[] total, double[] run, int from, int to) {
    for (int j = from; j < to; j++) {
      double before = total[j];
      double after = before + run[j];
      total[j] = after;
      run[j] -= after - before;
    }
  }

  /** Adds three partial sums to the totals from a first one on, and clears them. */
  static void collectThree(double[][] totals, int first, double[][] partials, int from, int to) {
    for (int k = 0; k < 3; k++) {
      collect(totals[first + k], partials[k], from, to);
    }
  }

  private static void collect(double[] total, double[] partial, int from, int to) {
    for (int j = from; j < to; j++) {
      total[j] += partial[j];
      partial[j] = 0;
    }
  }

  /** Returns the largest magnitude, or a number that is not finite if an entry is not. */
  public static double largest(double[] entries, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      long magnitude = Double.doubleToRawLongBits(entries[i]) & Long.MAX_VALUE;
      if (magnitude > bits) {
        bits = magnitude;
      }
    }
    return Double.longBitsToDouble(bits);
  }

  /** Sets target[k][at + i] = rows[first + i][column + k], for i below count and k below width. */
  public static void transpose(
      double[][] rows, int first, int count, int column, int width, double[][] target, int at) {
    int i = 0;
    for (; i + 6 <= count; i += 6) {
      transposeSix(rows, first + i, column, width, target, at + i);
    }
    for (; i < count; i++) {
      scatter(rows[first + i], column, width, target, at + i);
    }
  }

  /** Transposes {@code count} consecutive rows of a row-major array into the target. */
  public static void transpose(
      double[] data, int from, int count, int width, double[][] target, int at) {
    for (int done = 0; done < count; done += GATHERED) {
      int batch = Math.min(GATHERED, count - done);
      for (int k = 0; k < width; k++) {
        gather(data, from + done * width + k, width, target[k], at + done, batch);
      }
    }
  }

  private static void gather(double[] data, int from, int step, double[] row, int at, int count) {
    for (int i = 0; i < count; i++) {
      row[at + i] = data[from + i * step];
    }
  }

  /**
   * Reads an entry of each cache line of some rows of a row-major array, and spoils a row of
   * workspace so that the reads are not optimised away. From memory, this and a copy together take
   * two thirds of the time of the copy alone, which waits for one page after another.
   */
  public static void prefetch(double[] data, int from, int stride, int length, double[] spoiled) {
    for (int j = 0; j < length; j += LINE) {
      int at = from + j;
      spoiled[j] =
          (data[at] + data[at + stride] + data[at + 2 * stride])
              + (data[at + 3 * stride] + data[at + 4 * stride] + data[at + 5 * stride]);
    }
  }

  /** Sets target[k][at] = row[column + k], for k below width. */
  public static void scatter(double[] row, int column, int width, double[][] target, int at) {
    for (int k = 0; k < width; k++) {
      target[k][at] = row[column + k];
    }
  }

  private static void transposeSix(
      double[][] rows, int first, int column, int width, double[][] target, int at) {
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    double[] r4 = rows[first + 4];
    double[] r5 = rows[first + 5];
    for (int k = 0; k < width; k++) {
      double[] out = target[k];
      out[at + 5] = r5[column + k];
      out[at] = r0[column + k];
      out[at + 1] = r1[column + k];
      out[at + 2] = r2[column + k];
      out[at + 3] = r3[column + k];
      out[at + 4] = r4[column + k];
    }
  }
}
