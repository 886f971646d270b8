package dev.svals.io.internal.sink;

/** Takes one matrix from a reader, which opens it in one of these ways. */
public interface MatrixSink {
  /** Opens a real matrix whose shape only its rows will show. */
  RowSink rows();

  /** Opens a matrix that comes row by row. A complex row has real and imaginary parts in turn. */
  RowSink rows(long rows, int columns, boolean complex);

  /**
   * Opens a matrix whose entries come in any order.
   *
   * @param sparse whether the file lists only those that are not zero
   */
  EntrySink entries(int rows, int columns, boolean complex, boolean sparse);
}
