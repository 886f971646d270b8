package dev.svals.cli;

/** Takes a matrix row by row, not knowing how many will come. */
interface RowSink {
  /**
   * Takes the first so many entries of an array, which it does not keep.
   *
   * @param line the place of the row in the file
   */
  void add(double[] row, int count, long line);

  /** Returns the matrix, after at least one row. */
  Matrix finish();
}
