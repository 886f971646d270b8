package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;

/** Takes a matrix entry by entry, and sums those that are repeated. */
public interface EntrySink {
  /** Adds to the entry in a row and a column, counted from 0. */
  void add(int row, int column, double real, double imaginary);

  /** Ends the matrix. */
  void finish();

  /** Returns an entry plus a further part of it, unless that is not finite. */
  static double sum(double entry, double part, int row, int column) {
    double sum = entry + part;
    if (!Double.isFinite(sum)) {
      throw Failure.atEntry(
          row,
          column,
          Double.isFinite(part)
              ? "the sum of the repeated entries overflows"
              : part + " is not a finite number");
    }
    return sum;
  }
}
