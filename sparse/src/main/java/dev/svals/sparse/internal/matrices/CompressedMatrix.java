package dev.svals.sparse.internal.matrices;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A sparse matrix in compressed column (CSC) or compressed row (CSR) storage.
 *
 * @param starts where each column (or row) starts in the other arrays, and after them where the
 *     last ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record CompressedMatrix(int count, int[] starts, int[] indices, double[] values) {
  /** A row or column is summed in runs of this many terms, and the runs with compensation. */
  private static final int RUN = 24;

  /** Threads take about this many entries at a time. */
  private static final int ENTRIES_PER_TASK = 1 << 14;

  /** Returns a view of the columns of a matrix, having checked it. */
  public static CompressedMatrix columnsOf(DMatrixSparseCSC matrix) {
    int[] starts = Checks.requirePresent(matrix, "matrix").col_idx;
    int capacity = Math.min(matrix.nz_rows.length, matrix.nz_values.length);
    for (int j = 0; j < matrix.numCols; j++) {
      if (j + 1 >= starts.length
          || starts[0] != 0
          || starts[j] > starts[j + 1]
          || starts[j + 1] > capacity) {
        throw new IllegalArgumentException("matrix.col_idx is damaged at column " + j);
      }
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        requireEntry(matrix.nz_rows[k], j, matrix.nz_values[k], matrix.numRows);
      }
    }
    return new CompressedMatrix(matrix.numCols, starts, matrix.nz_rows, matrix.nz_values);
  }

  /** Checks an entry of a matrix with this many rows. */
  static void requireEntry(int i, int j, double value, int rows) {
    if (i < 0 || i >= rows) {
      throw new IllegalArgumentException("matrix has the row index " + i + " in column " + j);
    }
    if (!Double.isFinite(value)) {
      throw Structure.notFinite(i, j, value);
    }
  }

  /** Returns a dense copy of the matrix with these columns, in which no entry is repeated. */
  public View toDense(int rows) {
    double[] entries = new double[rows * count];
    for (int j = 0; j < count; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        entries[indices[k] * count + j] = values[k];
      }
    }
    return Views.of(entries, rows, count);
  }

  /** Returns the number of entries. */
  public int entries() {
    return starts[count];
  }

  /** Returns the most entries in any row or column, given the inner dimension. */
  int longest(int innerSize) {
    int[] counts = new int[innerSize];
    int longest = 0;
    for (int outer = 0; outer < count; outer++) {
      longest = Math.max(longest, starts[outer + 1] - starts[outer]);
      for (int k = starts[outer]; k < starts[outer + 1]; k++) {
        longest = Math.max(longest, ++counts[indices[k]]);
      }
    }
    return longest;
  }

  /** Converts between CSC and CSR, given the inner dimension. */
  public CompressedMatrix transposed(int innerSize) {
    int[] begins = new int[innerSize + 1];
    for (int k = 0; k < entries(); k++) {
      begins[indices[k] + 1]++;
    }
    for (int outer = 0; outer < innerSize; outer++) {
      begins[outer + 1] += begins[outer];
    }
    int[] next = begins.clone();
    CompressedMatrix other =
        new CompressedMatrix(innerSize, begins, new int[entries()], new double[entries()]);
    for (int outer = 0; outer < count; outer++) {
      for (int k = starts[outer]; k < starts[outer + 1]; k++) {
        int at = next[indices[k]]++;
        other.indices[at] = outer;
        other.values[at] = values[k];
      }
    }
    return other;
  }

  /** Sets the block Y = A·X, reading this storage as the CSR form of A. */
  public void multiply(double[] x, double[] y, ThreadTeam team) {
    int parts = 1 + entries() / ENTRIES_PER_TASK;
    team.forEachFromBothEnds(parts, p -> multiply(x, y, outerAt(p, parts), outerAt(p + 1, parts)));
  }

  private void multiply(double[] x, double[] y, int from, int to) {
    for (int outer = from; outer < to; outer++) {
      int end = starts[outer + 1];
      if (end - starts[outer] > RUN) {
        multiplyLong(x, y, outer);
        continue;
      }
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      for (int k = starts[outer]; k != end; k++) {
        int at = Operator.WIDTH * indices[k];
        double entry = values[k];
        s2 += entry * x[at + 2];
        s1 += entry * x[at + 1];
        s0 += entry * x[at];
      }
      y[Operator.WIDTH * outer + 2] = s2;
      y[Operator.WIDTH * outer + 1] = s1;
      y[Operator.WIDTH * outer] = s0;
    }
  }

  /** Kahan's summation: each run starts from the rounding error of the previous sum. */
  private void multiplyLong(double[] x, double[] y, int outer) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double r0 = 0;
    double r1 = 0;
    double r2 = 0;
    for (int k = starts[outer], end = starts[outer + 1]; k < end; ) {
      for (int stop = k + Math.min(RUN, end - k); k != stop; k++) {
        int at = Operator.WIDTH * indices[k];
        double entry = values[k];
        r2 += entry * x[at + 2];
        r1 += entry * x[at + 1];
        r0 += entry * x[at];
      }
      double next0 = s0 + r0;
      double next1 = s1 + r1;
      double next2 = s2 + r2;
      r0 -= next0 - s0;
      r1 -= next1 - s1;
      r2 -= next2 - s2;
      s0 = next0;
      s1 = next1;
      s2 = next2;
    }
    y[Operator.WIDTH * outer + 2] = s2;
    y[Operator.WIDTH * outer + 1] = s1;
    y[Operator.WIDTH * outer] = s0;
  }

  /** Returns the outer index at which one of some parts with equally many entries starts. */
  private int outerAt(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : count;
    }
    int found = Arrays.binarySearch(starts, 0, count, new Span(0, entries()).cut(part, parts));
    return found < 0 ? -found - 1 : found;
  }

  /** Returns the same with ascending inner indices, and repeated entries summed in order. */
  public CompressedMatrix sorted(int innerSize) {
    if (isSorted()) {
      return this;
    }
    CompressedMatrix copy = transposed(innerSize).transposed(count);
    int size = 0;
    for (int outer = 0, k = 0; outer < count; outer++) {
      int first = size;
      for (; k < copy.starts[outer + 1]; k++) {
        if (size > first && copy.indices[size - 1] == copy.indices[k]) {
          copy.values[size - 1] = Scale.requireNoOverflow(copy.values[size - 1] + copy.values[k]);
        } else {
          copy.indices[size] = copy.indices[k];
          copy.values[size++] = copy.values[k];
        }
      }
      copy.starts[outer] = first;
    }
    copy.starts[count] = size;
    return copy;
  }

  private boolean isSorted() {
    for (int outer = 0; outer < count; outer++) {
      for (int k = starts[outer] + 1; k < starts[outer + 1]; k++) {
        if (indices[k - 1] >= indices[k]) {
          return false;
        }
      }
    }
    return true;
  }
}
