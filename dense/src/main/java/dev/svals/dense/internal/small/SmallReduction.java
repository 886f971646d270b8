package dev.svals.dense.internal.small;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.ColumnOrder;
import dev.svals.dense.internal.matrix.Scale;

/**
 * Unblocked Golub–Kahan bidiagonalization (DGEBD2) of a scaled column-major copy with no more
 * columns than rows.
 */
final class SmallReduction {
  private static final int ORDER = SmallSvd.ORDER;

  /** The copy, and then the reflectors from the left. */
  final SmallReflectors left;

  final SmallReflectors right;
  final double[] d = new double[ORDER];
  final double[] e = new double[ORDER];

  /** The original index of each column. */
  final int[] indices = new int[ORDER];

  private final double[] squares = new double[ORDER];

  int m;
  int n;
  int exponent;

  SmallReduction(int entries) {
    left = new SmallReflectors(entries, 0);
    right = new SmallReflectors(Math.min(entries, ORDER * ORDER), 1);
  }

  /**
   * Reduces a matrix that is stored by rows, or its transpose. Returns false unless it is finite.
   */
  boolean run(double[] data, int rows, int columns) {
    double largest = Rows.largest(data, 0, rows * columns);
    if (!Double.isFinite(largest)) {
      return false;
    }
    exponent = Scale.of(largest).exponent();
    m = Math.max(rows, columns);
    n = Math.min(rows, columns);
    int down = rows < columns ? 1 : columns;
    int across = rows < columns ? columns : 1;
    for (int j = 0; j != n; j++) {
      indices[j] = j;
      squares[j] = load(data, j * across, down, j);
    }
    if (!ColumnOrder.isSorted(squares, n)) {
      sortColumns();
      for (int j = 0; j != n; j++) {
        if (indices[j] != j) {
          load(data, indices[j] * across, down, j);
        }
      }
    }
    for (int k = 0; k != n; k++) {
      clearColumn(k);
      clearRow(k);
    }
    return true;
  }

  /** Copies a column, and returns the sum of its squares. */
  private double load(double[] data, int from, int step, int j) {
    double[] a = left.u;
    double factor = Wide.scale(1, -exponent);
    double sum = 0;
    for (int i = j * m, end = i + m, at = from; i != end; i++, at += step) {
      double entry = Rows.flushed(data[at] * factor);
      a[i] = entry;
      sum += entry * entry;
    }
    return sum;
  }

  private void sortColumns() {
    for (int j = 1; j != n; j++) {
      int index = j;
      for (; index != 0 && squares[indices[index - 1]] < squares[j]; index--) {
        indices[index] = indices[index - 1];
      }
      indices[index] = j;
    }
  }

  private void clearColumn(int k) {
    d[k] = left.find(k, m);
    for (int j = k + 1; j != n; j++) {
      left.apply(k, m, left.u, j * m);
    }
  }

  private void clearRow(int k) {
    double[] a = left.u;
    if (k + 2 >= n) {
      e[k] = k + 1 == n ? 0 : a[(k + 1) * m + k];
      return;
    }
    double[] u = right.u;
    for (int j = k + 1; j != n; j++) {
      u[k * n + j] = a[j * m + k];
    }
    e[k] = right.find(k, n);
    double gamma = right.gammas[k];
    for (int i = k + 1; i != m; i++) {
      double sum = 0;
      for (int j = n - 1; j != k; j--) {
        sum += u[k * n + j] * a[j * m + i];
      }
      sum *= gamma;
      for (int j = n - 1; j != k; j--) {
        a[j * m + i] += sum * u[k * n + j];
      }
    }
  }
}
