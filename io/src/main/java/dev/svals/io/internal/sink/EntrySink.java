package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;

/** Takes a matrix entry by entry, and sums those that are repeated. */
public interface EntrySink {
  /** Adds to the entry in a row and a column, counted from 0. */
  void add(int row, int column, double real, double imaginary);

  /** Ends the matrix. */
  void finish();

  /** Returns a row sink that feeds this one. Complex rows interleave real and imaginary parts. */
  default RowSink asRows(boolean complex) {
    int parts = complex ? 2 : 1;
    return new RowSink() {
      private int done;

      @Override
      public void add(double[] row, int count, long line) {
        for (int j = 0; j < count; j += parts) {
          EntrySink.this.add(done, j / parts, row[j], complex ? row[j + 1] : 0);
        }
        done++;
      }

      @Override
      public void finish() {
        EntrySink.this.finish();
      }
    };
  }

  /** Returns the failure for an entry that is infinite, or NaN and so missing. */
  static Failure notFinite(double value, long row, int column) {
    Failure failure = Failure.atEntry(row, column, value + " is not a finite number");
    return Double.isNaN(value) ? IncompleteRowFilter.refusal(failure) : failure;
  }

  /** Returns entry + part, or throws if the sum is not finite. */
  static double sum(double entry, double part, int row, int column) {
    double sum = entry + part;
    if (!Double.isFinite(sum)) {
      throw Double.isFinite(part)
          ? Failure.atEntry(row, column, "the sum of the repeated entries overflows")
          : notFinite(part, row, column);
    }
    return sum;
  }
}
