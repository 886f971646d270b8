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
 * The rows or the columns of a sparse matrix, one after another.
 *
 * @param starts where each line starts in the other arrays, and after them where the last ends
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
public record CompressedLines(int count, int[] starts, int[] places, double[] values) {
  /** A line is summed in runs of so many terms, and the runs with compensation. */
  private static final int RUN = 24;

  /** Threads take about so many entries at a time. */
  private static final int SHARE = 1 << 14;

  /** Sees the columns of a matrix, having checked it. */
  public static CompressedLines columnsOf(DMatrixSparseCSC matrix) {
    int[] starts = Checks.requirePresent(matrix, "matrix").col_idx;
    int room = Math.min(matrix.nz_rows.length, matrix.nz_values.length);
    for (int j = 0; j < matrix.numCols; j++) {
      if (j + 1 >= starts.length
          || starts[0] != 0
          || starts[j] > starts[j + 1]
          || starts[j + 1] > room) {
        throw new IllegalArgumentException("matrix.col_idx is damaged at column " + j);
      }
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        int i = matrix.nz_rows[k];
        if (i < 0 || i >= matrix.numRows) {
          throw new IllegalArgumentException("matrix has the row index " + i + " in column " + j);
        }
        if (!Double.isFinite(matrix.nz_values[k])) {
          throw Structure.notFinite(i, j, matrix.nz_values[k]);
        }
      }
    }
    return new CompressedLines(matrix.numCols, starts, matrix.nz_rows, matrix.nz_values);
  }

  /** Returns a dense copy of the matrix with these columns, in which no entry is repeated. */
  public View toDense(int rows) {
    double[] entries = new double[rows * count];
    for (int j = 0; j < count; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        entries[places[k] * count + j] = values[k];
      }
    }
    return Views.of(entries, rows, count);
  }

  /** Returns the number of entries. */
  public int entries() {
    return starts[count];
  }

  /** Returns the most entries in one of these lines, or in one of the so many that cross them. */
  int longest(int crossing) {
    int[] counts = new int[crossing];
    int longest = 0;
    for (int line = 0; line < count; line++) {
      longest = Math.max(longest, starts[line + 1] - starts[line]);
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        longest = Math.max(longest, ++counts[places[k]]);
      }
    }
    return longest;
  }

  /** Returns the so many lines that cross these. */
  public CompressedLines transposed(int crossing) {
    int[] begins = new int[crossing + 1];
    for (int k = 0; k < entries(); k++) {
      begins[places[k] + 1]++;
    }
    for (int line = 0; line < crossing; line++) {
      begins[line + 1] += begins[line];
    }
    int[] next = begins.clone();
    CompressedLines other =
        new CompressedLines(crossing, begins, new int[entries()], new double[entries()]);
    for (int line = 0; line < count; line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        int at = next[places[k]]++;
        other.places[at] = line;
        other.values[at] = values[k];
      }
    }
    return other;
  }

  /** Sets each row of the block y to a line times the block x. */
  void multiply(double[] x, double[] y, ThreadTeam team) {
    int parts = 1 + entries() / SHARE;
    team.forEachFromBothEnds(parts, p -> multiply(x, y, lineAt(p, parts), lineAt(p + 1, parts)));
  }

  private void multiply(double[] x, double[] y, int from, int to) {
    for (int line = from; line < to; line++) {
      int end = starts[line + 1];
      if (end - starts[line] > RUN) {
        multiplyLong(x, y, line);
        continue;
      }
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      for (int k = starts[line]; k != end; k++) {
        int at = Operator.WIDTH * places[k];
        double entry = values[k];
        s2 += entry * x[at + 2];
        s1 += entry * x[at + 1];
        s0 += entry * x[at];
      }
      y[Operator.WIDTH * line + 2] = s2;
      y[Operator.WIDTH * line + 1] = s1;
      y[Operator.WIDTH * line] = s0;
    }
  }

  /** Kahan's summation: each run starts from what the sum before it lost. */
  private void multiplyLong(double[] x, double[] y, int line) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double r0 = 0;
    double r1 = 0;
    double r2 = 0;
    for (int k = starts[line], end = starts[line + 1]; k < end; ) {
      for (int stop = k + Math.min(RUN, end - k); k != stop; k++) {
        int at = Operator.WIDTH * places[k];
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
    y[Operator.WIDTH * line + 2] = s2;
    y[Operator.WIDTH * line + 1] = s1;
    y[Operator.WIDTH * line] = s0;
  }

  /** Returns the line at which one of some parts with equally many entries starts. */
  private int lineAt(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : count;
    }
    int found = Arrays.binarySearch(starts, 0, count, new Span(0, entries()).cut(part, parts));
    return found < 0 ? -found - 1 : found;
  }

  /** Returns the same with rising places in each line, and repeated entries summed in order. */
  public CompressedLines sorted(int crossing) {
    if (isSorted()) {
      return this;
    }
    CompressedLines lines = transposed(crossing).transposed(count);
    int size = 0;
    for (int line = 0, k = 0; line < count; line++) {
      int first = size;
      for (; k < lines.starts[line + 1]; k++) {
        if (size > first && lines.places[size - 1] == lines.places[k]) {
          lines.values[size - 1] =
              Scale.requireNoOverflow(lines.values[size - 1] + lines.values[k]);
        } else {
          lines.places[size] = lines.places[k];
          lines.values[size++] = lines.values[k];
        }
      }
      lines.starts[line] = first;
    }
    lines.starts[count] = size;
    return lines;
  }

  private boolean isSorted() {
    for (int line = 0; line < count; line++) {
      for (int k = starts[line] + 1; k < starts[line + 1]; k++) {
        if (places[k - 1] >= places[k]) {
          return false;
        }
      }
    }
    return true;
  }
}
