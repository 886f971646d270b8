package dev.svals.io.internal.sink;

/** Takes a matrix row by row. */
public interface RowSink {
  /**
   * Takes the first so many entries of an array, which are finite, or NaN where {@link
   * ReadContext#takesMissing} allows that. It does not keep the array.
   *
   * @param line the place of the row in the file
   */
  void add(double[] row, int count, long line);

  /** Ends the matrix, after at least one row. */
  void finish();
}
