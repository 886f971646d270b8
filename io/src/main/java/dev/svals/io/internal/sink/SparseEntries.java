package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.Matrix;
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
  }

  @Override
  public void add(int row, int column, double value) {
    if (size == values.length) {
      requireRoom(size, 0);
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
    requireRoom(size, columns);
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, size);
    forEachSum(
        (row, column, value) -> {
          matrix.nz_rows[matrix.nz_length] = row;
          matrix.nz_values[matrix.nz_length++] = value;
          matrix.col_idx[column + 1]++;
        });
    for (int j = 0; j < columns; j++) {
      matrix.col_idx[j + 1] += matrix.col_idx[j];
    }
    matrix.indicesSorted = true;
    return matrix;
  }

  /** The same as a list of entries, if that is shorter than an array of column starts would be. */
  Matrix toCompactMatrix() {
    if (size >= columns) {
      return toMatrix();
    }
    DMatrixSparseTriplet list = new DMatrixSparseTriplet(rows, columns, size);
    forEachSum(list::addItem);
    return list;
  }

  /** Visits each position that has entries, column by column, with their sum. */
  private void forEachSum(Visitor visitor) {
    int[] order = sortedBy(columnOf, columns, sortedBy(rowOf, rows, null));
    for (int next = 0; next < size; ) {
      int row = rowOf[order[next]];
      int column = columnOf[order[next]];
      double sum = 0;
      for (; next < size && rowOf[order[next]] == row && columnOf[order[next]] == column; next++) {
        sum = EntrySink.sum(sum, values[order[next]], row, column);
      }
      visitor.visit(row, column, sum);
    }
  }

  /**
   * A stable radix sort of the entries by a key, starting from {@code order} if it is given. A
   * digit has about as many values as there are entries, so one pass serves unless most keys are
   * unused.
   */
  private int[] sortedBy(int[] keys, int range, int @Nullable [] order) {
    int bits = Math.min(Integer.SIZE - 2, Integer.SIZE - Integer.numberOfLeadingZeros(size | 0xff));
    int[] sorted = sortedByDigit(keys, 0, (1 << bits) - 1, range, order);
    for (int shift = bits; (range - 1L) >> shift > 0; shift += bits) {
      sorted = sortedByDigit(keys, shift, (1 << bits) - 1, range, sorted);
    }
    return sorted;
  }

  private int[] sortedByDigit(int[] keys, int shift, int mask, int range, int @Nullable [] order) {
    int[] starts = new int[Math.min(mask, range >> shift) + 2];
    for (int k = 0; k < size; k++) {
      starts[((keys[k] >> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    int[] sorted = new int[size];
    for (int k = 0; k < size; k++) {
      int entry = order == null ? k : order[k];
      sorted[starts[(keys[entry] >> shift) & mask]++] = entry;
    }
    return sorted;
  }

  private void requireRoom(int entries, int columnStarts) {
    Heap.require(
        (double) ENTRY_BYTES * entries + (double) Integer.BYTES * columnStarts,
        rows == 0 ? "the sparse matrix" : "a sparse " + rows + " x " + columns + " matrix");
  }
}
