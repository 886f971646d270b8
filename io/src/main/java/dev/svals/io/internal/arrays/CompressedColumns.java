package dev.svals.io.internal.arrays;

import dev.svals.io.internal.limits.Failure;
import java.util.function.IntToLongFunction;

/**
 * The indices of a compressed sparse column (CSC) matrix, as MATLAB and SciPy store them.
 *
 * @param starts where each column starts among the entries, and then where the last ends
 * @param places the row of each entry
 * @param stored how many entries there is room for
 */
public record CompressedColumns(IntToLongFunction starts, IntToLongFunction places, int stored) {
  /** Receives the stored entries. */
  public interface Visitor {
    /** Receives an entry's row, its column, and its index among the stored values. */
    void visit(int row, int column, int entry);
  }

  /** Visits every entry of a matrix of this shape, unless its indices are damaged. */
  public void forEach(long rows, int columns, Visitor visitor) {
    for (int j = 0; j < columns; j++) {
      long from = starts.applyAsLong(j);
      long to = starts.applyAsLong(j + 1);
      if (from > to || to > stored || (j == 0 && from != 0)) {
        throw new Failure(
            "the sparse matrix is damaged: its index pointers do not fit its entries");
      }
      for (int k = (int) from; k < to; k++) {
        visitor.visit(requireIndex(places.applyAsLong(k), rows), j, k);
      }
    }
  }

  /** Returns an index as an int, or throws unless 0 ≤ index &lt; size. */
  public static int requireIndex(long index, long size) {
    if (index < 0 || index >= size) {
      throw new Failure("the sparse matrix is damaged: the index " + index + " lies outside it");
    }
    return (int) index;
  }
}
