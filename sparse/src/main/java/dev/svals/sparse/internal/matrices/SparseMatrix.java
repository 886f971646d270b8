package dev.svals.sparse.internal.matrices;

import dev.svals.dense.internal.matrix.View;
import java.util.Arrays;

/**
 * A sparse matrix in doubly compressed column storage (DCSC): rows and columns without entries need
 * not be stored, so its memory follows the entries alone.
 *
 * @param rows the rows that are stored
 * @param columns the columns that are stored
 * @param stored the submatrix of those, by columns, sorted and with no entry repeated
 */
public record SparseMatrix(IndexSet rows, IndexSet columns, CompressedMatrix stored) {
  /** Returns the same with at least this many rows and columns stored, or all that there are. */
  public SparseMatrix paddedTo(int size) {
    IndexSet moreRows = rows.paddedTo(size);
    IndexSet moreColumns = columns.paddedTo(size);
    int[] starts = new int[moreColumns.size() + 1];
    for (int j = 0, p = 0; j < moreColumns.size(); j++) {
      p += p < columns.size() && columns.get(p) == moreColumns.get(j) ? 1 : 0;
      starts[j + 1] = stored.starts()[p];
    }
    int[] indices = stored.indices();
    if (moreRows.size() > rows.size()) {
      int[] moved = new int[rows.size()];
      Arrays.setAll(moved, p -> moreRows.positionOf(rows.get(p)));
      indices = new int[stored.entries()];
      Arrays.setAll(indices, k -> moved[stored.indices()[k]]);
    }
    return new SparseMatrix(
        moreRows,
        moreColumns,
        new CompressedMatrix(moreColumns.size(), starts, indices, stored.values()));
  }

  /** Returns all columns, with the rows numbered as in the whole matrix. */
  public CompressedMatrix whole() {
    return paddedTo(Integer.MAX_VALUE).stored;
  }

  /** Returns a view of the whole matrix. */
  public View view() {
    return new View(rows.dimension(), columns.dimension()) {
      @Override
      public double get(int row, int column) {
        int i = SparseMatrix.this.rows.positionOf(row);
        int j = SparseMatrix.this.columns.positionOf(column);
        int at =
            i < 0 || j < 0
                ? -1
                : Arrays.binarySearch(
                    stored.indices(), stored.starts()[j], stored.starts()[j + 1], i);
        return at < 0 ? 0 : stored.values()[at];
      }
    };
  }

  /** Returns the matrix with these sorted columns and this many rows, with all of them stored. */
  public static SparseMatrix of(CompressedMatrix columns, int rows) {
    return new SparseMatrix(IndexSet.all(rows), IndexSet.all(columns.count()), columns);
  }
}
