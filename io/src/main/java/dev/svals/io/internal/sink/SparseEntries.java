package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Holds the real entries that a sparse file lists, until they can be sorted into columns. */
public final class SparseEntries implements EntryStore {
  /**
   * The bytes for each entry, counting the growth of the three lists and two copies for sorting.
   */
  private static final int ENTRY_BYTES = 40;

  private final int rows;
  private final int columns;
  private int[] rowOf = new int[64];
  private int[] columnOf = new int[64];
  private double[] values = new double[64];
  private int size;

  /** Starts a matrix without entries. */
  public SparseEntries(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    requireRoom(0);
  }

  @Override
  public void add(int row, int column, double value) {
    if (size == values.length) {
      requireRoom(size);
      int capacity = Limits.stored(1.5 * size, rows, columns);
      rowOf = Arrays.copyOf(rowOf, capacity);
      columnOf = Arrays.copyOf(columnOf, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rowOf[size] = row;
    columnOf[size] = column;
    values[size++] = EntrySink.sum(0, value, row, column);
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int k = 0; k < size; k++) {
      visitor.visit(rowOf[k], columnOf[k], values[k]);
    }
  }

  /** Frees the memory. Nothing can be added after that. */
  public void clear() {
    rowOf = new int[0];
    columnOf = new int[0];
    values = new double[0];
    size = 0;
  }

  /** Returns the matrix, with rising rows in each column, and repeated entries summed in order. */
  public DMatrixSparseCSC toMatrix() {
    int[] byRow = sortedBy(rowOf, rows, null);
    int[] order = sortedBy(columnOf, columns, byRow);
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, size);
    int count = 0;
    int next = 0;
    for (int j = 0; j < columns; j++) {
      for (; next < size && columnOf[order[next]] == j; next++) {
        int row = rowOf[order[next]];
        if (count == matrix.col_idx[j] || matrix.nz_rows[count - 1] != row) {
          matrix.nz_rows[count++] = row;
        }
        matrix.nz_values[count - 1] =
            EntrySink.sum(matrix.nz_values[count - 1], values[order[next]], row, j);
      }
      matrix.col_idx[j + 1] = count;
    }
    matrix.nz_length = count;
    matrix.indicesSorted = true;
    return matrix;
  }

  /** A stable counting sort of the entries by a key, starting from {@code order} if it is given. */
  private int[] sortedBy(int[] keys, int range, int @Nullable [] order) {
    int[] starts = new int[range + 1];
    for (int k = 0; k < size; k++) {
      starts[keys[k] + 1]++;
    }
    for (int key = 0; key < range; key++) {
      starts[key + 1] += starts[key];
    }
    int[] sorted = new int[size];
    for (int k = 0; k < size; k++) {
      int entry = order == null ? k : order[k];
      sorted[starts[keys[entry]]++] = entry;
    }
    return sorted;
  }

  private void requireRoom(int entries) {
    Heap.require(
        (double) ENTRY_BYTES * entries + 2.0 * Integer.BYTES * Math.max(rows, columns),
        rows == 0 ? "the sparse matrix" : "a sparse " + rows + " x " + columns + " matrix");
  }
}
