package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;

/**
 * For each chunk of a few rows, the bounds from which a {@link CondensedCount} tells the signs of
 * its pivots without computing them. They do not depend on the shift.
 */
final class ChunkBounds {
  /** Shorter chunks leave out more rows, but take longer to scan. */
  static final int ROWS = 8;

  /** A smaller matrix has too few rows to leave out, and gets no chunks. */
  private static final int LEAST_ORDER = 64;

  final Entries matrix;
  final int rows;
  final int chunks;

  /**
   * The power of two that is taken out of each chunk's entries: that of the largest, or of the next
   * q if that is larger.
   */
  final long[] exponents;

  /** Upper bounds of each chunk's q and e, also of those that came as zero. */
  final double[] largestQ;

  final double[] largestE;

  /** The recurrence for rows above the shift while |s| is small beside q, and while s > 0. */
  final LinearRecurrence diagonal;

  final LinearRecurrence superdiagonal;

  ChunkBounds(Entries matrix) {
    this.matrix = matrix;
    rows = matrix.paddedOrder();
    chunks = rows < LEAST_ORDER ? 0 : (rows - 1) / ROWS + 1;
    exponents = new long[chunks];
    largestQ = new double[chunks];
    largestE = new double[chunks];
    diagonal = new LinearRecurrence(matrix, 0, chunks);
    superdiagonal = new LinearRecurrence(matrix, 1, chunks);
    double[] entries = new double[2 * ROWS + 1];
    long[] powers = new long[entries.length];
    for (int chunk = 0; chunk < chunks; chunk++) {
      int size = firstRow(chunk + 1) - firstRow(chunk);
      exponents[chunk] = load(firstRow(chunk), 2 * size + 1, entries, powers);
      largestQ[chunk] = LinearRecurrence.DROPPED;
      largestE[chunk] = LinearRecurrence.DROPPED;
      for (int i = 0; i < size; i++) {
        largestQ[chunk] = entries[2 * i] > largestQ[chunk] ? entries[2 * i] : largestQ[chunk];
        largestE[chunk] =
            entries[2 * i + 1] > largestE[chunk] ? entries[2 * i + 1] : largestE[chunk];
      }
      diagonal.summarize(chunk, entries, size);
      superdiagonal.summarize(chunk, entries, size);
    }
  }

  /** Returns where a chunk starts, or the end of the matrix. */
  int firstRow(int chunk) {
    return (int) Math.min(rows, (long) chunk * ROWS);
  }

  /** Returns a shift in the units of a chunk. It is raised where it would underflow. */
  double inUnits(Wide shift, int chunk) {
    long power = shift.exponent() - exponents[chunk];
    return Wide.scale(shift.high(), Math.max(Double.MIN_EXPONENT, Math.min(500, power)));
  }

  /** Loads so many of q, e, q, … from a row on, and returns the power of two taken out of them. */
  private long load(int row, int count, double[] entries, long[] powers) {
    long largest = Integer.MIN_VALUE;
    for (int k = 0; k < count; k++) {
      Wide entry = k % 2 == 0 ? matrix.paddedQ(row + k / 2) : matrix.paddedE(row + k / 2);
      entries[k] = entry.high();
      powers[k] = entry.exponent();
      largest = entry.high() == 0 ? largest : Math.max(largest, entry.exponent());
    }
    for (int k = 0; k < count; k++) {
      long power = powers[k] - largest;
      entries[k] = power < LinearRecurrence.LEAST_POWER ? 0 : Wide.scale(entries[k], power);
    }
    return largest;
  }
}
