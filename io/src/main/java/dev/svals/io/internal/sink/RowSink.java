package dev.svals.io.internal.sink;

/** Takes a matrix row by row. */
public interface RowSink {
  /**
   * Takes the first {@code count} entries of an array, which it does not keep. They are finite, or
   * NaN where {@link ReadContext#takesMissing} allows that.
   *
   * @param line the place of the row in the file
   */
  void add(double[] row, int count, long line);

  /** Ends the matrix, after at least one row. */
  void finish();
}
